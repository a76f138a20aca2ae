using System.Security.Cryptography;
using System.Text;

namespace Xv6.Toolchain.Steps;

/// <summary>A file that a step can read: either one that exists, or the output of another step.</summary>
/// <param name="path">Where a step finds it, relative to its working directory.</param>
internal abstract class Artifact(string path)
{
    public string Path => path;

    /// <summary>Equal keys mean interchangeable content.</summary>
    public abstract string Key { get; }

    /// <summary>Equal exact keys mean the same log as well, with the same line numbers.</summary>
    public virtual string ExactKey => Key;

    public static string Hash(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content), 0, 20);

    public static string Hash(IEnumerable<string> parts) =>
        Hash(Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => $"{part.Length}:{part}"))));

    /// <summary>The paths and keys of some artifacts, as parts of a larger key.</summary>
    public static IEnumerable<string> Describe(IEnumerable<Artifact> artifacts) =>
        artifacts.SelectMany(artifact => new[] { artifact.Path, artifact.Key });
}
