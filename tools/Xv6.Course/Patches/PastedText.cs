using System.Text;
using System.Text.RegularExpressions;

namespace Xv6.Course.Patches;

/// <summary>Undoes what a terminal adds to a patch: git's colours, and the spaces that pad every copied line.</summary>
internal static partial class PastedText
{
    public static byte[] Clean(byte[] patch)
    {
        if (patch.AsSpan().IndexOf("\n\e[1m+++ "u8) >= 0)
        {
            patch = Without(Color(), patch);
        }

        // No tool ends this header with a space. After a backslash in a Makefile, one would break the build.
        var header = patch.AsSpan().IndexOf("\n+++ "u8);
        return header >= 0 && new LineCursor(patch, header + 1).Line.EndsWith(' ') ? Without(Padding(), patch) : patch;
    }

    private static byte[] Without(Regex trace, byte[] patch) =>
        Encoding.Latin1.GetBytes(trace.Replace(Encoding.Latin1.GetString(patch), ""));

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex Color();

    [GeneratedRegex("(?<! ) +$", RegexOptions.Multiline)]
    private static partial Regex Padding();
}
