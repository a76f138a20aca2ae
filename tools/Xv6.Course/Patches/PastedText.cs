using System.Text;
using System.Text.RegularExpressions;

namespace Xv6.Course.Patches;

/// <summary>Undoes what happens to a patch that is copied from a terminal, a web page or a message.</summary>
/// <remarks>Each repair waits until the patch's syntax shows the damage, since code may hold any bytes.</remarks>
internal static partial class PastedText
{
    /// <summary>Its UTF-8, with one char for each byte.</summary>
    private const string NoBreakSpace = "\u00c2\u00a0";

    public static byte[] Clean(byte[] patch)
    {
        var text = Encoding.Latin1.GetString(patch);
        if (text.Contains("\n\e[1m+++ ", StringComparison.Ordinal))
        {
            text = Color().Replace(text, "");
        }

        if (NoBreakMark().IsMatch(text))
        {
            text = text.Replace(NoBreakSpace, " ", StringComparison.Ordinal);
        }

        if (NewFileLine().Match(text) is { Success: true } header)
        {
            if (header.Groups["margin"].Value is { Length: > 0 } margin)
            {
                text = string.Join('\n', text.Split('\n').Select(line => WithoutMargin(line, margin)));
            }

            // No tool ends this header with a space. After a backslash in a Makefile, one would break the build.
            if (header.Value.EndsWith(' '))
            {
                text = Padding().Replace(text, "");
            }
        }

        return Encoding.Latin1.GetBytes(text);
    }

    private static string WithoutMargin(string line, string margin) =>
        line.StartsWith(margin, StringComparison.Ordinal) ? line[margin.Length..]
        : line.TrimEnd(' ') == margin.TrimEnd(' ') ? ""
        : line;

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex Color();

    /// <summary>A no-break space where a patch must have a space: in a header, or before context.</summary>
    [GeneratedRegex($@"\n(\+\+\+)?{NoBreakSpace}")]
    private static partial Regex NoBreakMark();

    /// <summary>The first "+++" line, with whatever indents or quotes it and the "---" line before it.</summary>
    [GeneratedRegex(@"^(?<margin>[ \t>]{0,16})--- .*\n\k<margin>\+\+\+ .*", RegexOptions.Multiline)]
    private static partial Regex NewFileLine();

    [GeneratedRegex("(?<! ) +$", RegexOptions.Multiline)]
    private static partial Regex Padding();
}
