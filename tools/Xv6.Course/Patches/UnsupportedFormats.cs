using System.Text.RegularExpressions;
using Xv6.Hosting;

namespace Xv6.Course.Patches;

/// <summary>
/// Refuses changes that are written in some other way than as a unified diff. The reader would take them for text
/// round the patch, and apply only the rest.
/// </summary>
internal static partial class UnsupportedFormats
{
    /// <summary>Appending to a file in another shell than the one that began it leaves two encodings in it.</summary>
    public static void RefuseMixedEncodings(ReadOnlySpan<byte> patch)
    {
        if (patch.IndexOf("\n@@ -"u8) >= 0 && patch.IndexOf("\n\0@\0@\0 \0-"u8) >= 0)
        {
            throw new InputException("Only a part of the patch is in UTF-16. Make it again, with one command.");
        }
    }

    /// <summary>Looks at a line that belongs to no unified hunk.</summary>
    public static void RefuseHunk(LineCursor cursor)
    {
        if (ContextHunk().IsMatch(cursor.Line) || (PlainHunk().IsMatch(cursor.Line) && cursor.Next.Mark is '<' or '>'))
        {
            throw new InputException(
                $"The hunk on line {cursor.Number} of the patch is not in unified format. "
                + "Make the patch with svn diff, git diff or diff -ruN.");
        }
    }

    [GeneratedRegex(@"^\*\*\* [0-9]+(,[0-9]+)? \*\*\*\*$")]
    private static partial Regex ContextHunk();

    [GeneratedRegex("^[0-9]+(,[0-9]+)?[acd][0-9]+(,[0-9]+)?$")]
    private static partial Regex PlainHunk();
}
