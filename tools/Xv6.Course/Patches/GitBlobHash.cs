using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Xv6.Course.Files;

namespace Xv6.Course.Patches;

/// <summary>The hash by which git names a file's content, and which it quotes on a patch's "index" lines.</summary>
internal static class GitBlobHash
{
    /// <summary>Whether both are there, and the file's hash starts otherwise.</summary>
    [SuppressMessage("Security", "CA5350", Justification = "git names files by SHA-1. Nothing is trusted for it.")]
    public static bool Contradicts(string? start, TreeFile? file)
    {
        if (start is null || file is null)
        {
            return false;
        }

        byte[] blob = [.. Encoding.ASCII.GetBytes($"blob {file.Content.Length}\0"), .. file.Content];
        return !Convert.ToHexStringLower(SHA1.HashData(blob)).StartsWith(start, StringComparison.Ordinal);
    }
}
