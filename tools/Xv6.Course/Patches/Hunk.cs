using System.Globalization;
using System.Text.RegularExpressions;

namespace Xv6.Course.Patches;

/// <summary>One "@@" part of a unified diff. Its body is split into lines only if its file matters.</summary>
internal sealed partial record Hunk(int OldStart, int OldCount, int NewStart, int NewCount)
{
    public ReadOnlyMemory<byte> Body { get; init; }

    /// <summary>Empty lines of context that an editor has trimmed from the end of the patch.</summary>
    public int TrimmedLines { get; init; }

    private bool IsReversed { get; init; }

    /// <summary>The hunk that this line begins, still without a body, or null.</summary>
    public static Hunk? FromHeader(string? line)
    {
        return line is not null && Header().Match(line) is { Success: true } match
            ? new Hunk(Number(1), Number(2), Number(3), Number(4))
            : null;

        int Number(int group) =>
            match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 1;
    }

    /// <summary>Each line's mark (' ', '-' or '+') and its text, which ends in '\n' unless the file does not.</summary>
    public List<(char Mark, string Text)> Lines()
    {
        List<(char Mark, string Text)> lines = [];
        foreach (var line in TextLines.Split(Body.Span))
        {
            if (line[0] != '\\')
            {
                var hasMark = line[0] is ' ' or '-' or '+';
                lines.Add((MarkOf(line), line[(hasMark ? 1 : 0)..].TrimEnd('\n') + '\n'));
            }
            else if (lines.Count > 0)
            {
                lines[^1] = (lines[^1].Mark, lines[^1].Text.TrimEnd('\n'));
            }
        }

        lines.AddRange(Enumerable.Repeat((' ', "\n"), TrimmedLines));
        return lines;
    }

    /// <summary>The hunk that undoes this one.</summary>
    public Hunk Reversed() => new(NewStart, NewCount, OldStart, OldCount)
    {
        Body = Body,
        TrimmedLines = TrimmedLines,
        IsReversed = !IsReversed,
    };

    public override string ToString() => $"@@ -{OldStart},{OldCount} +{NewStart},{NewCount} @@";

    private char MarkOf(string line) => line[0] switch
    {
        '+' => IsReversed ? '-' : '+',
        '-' => IsReversed ? '+' : '-',
        _ => ' ',
    };

    [GeneratedRegex(@"^@@ -([0-9]{1,9})(?:,([0-9]{1,9}))? \+([0-9]{1,9})(?:,([0-9]{1,9}))? @@")]
    private static partial Regex Header();
}
