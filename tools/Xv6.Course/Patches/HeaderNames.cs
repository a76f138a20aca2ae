using System.Text.RegularExpressions;
using Xv6.Course.Files;

namespace Xv6.Course.Patches;

/// <summary>Reads file names out of a patch's header lines.</summary>
internal static partial class HeaderNames
{
    /// <summary>Splits what follows "--- " or "+++ ". The path is null for /dev/null.</summary>
    public static (string? Path, string Label) WithLabel(string text)
    {
        var tab = text.IndexOf('\t');
        var end =
            tab >= 0 ? tab
            : LabelAfterSpaces().Match(text) is { Success: true } label ? label.Index
            : text.Length;
        var path = Parse(text[..end]);

        // svn puts the repository's path between the name and the revision when the two sides differ in it.
        var last = text[end..].Split('\t')[^1].Trim();
        return (path is "/dev/null" or "NUL" or "nul" ? null : path, last[Math.Max(last.LastIndexOf('('), 0)..]);
    }

    /// <summary>
    /// Splits "a/x b/x", where names may hold spaces: at the place where both halves name the same file.
    /// </summary>
    public static (string Old, string New) Pair(string text, string separator)
    {
        var splits = Regex.Matches(text, Regex.Escape(separator))
            .Select(match => (Old: text[..match.Index], New: text[(match.Index + match.Length)..]))
            .OrderBy(pair => Math.Abs(pair.Old.Length - pair.New.Length)).Take(8)
            .Select(pair => (Old: Parse(pair.Old), New: Parse(pair.New)))
            .DefaultIfEmpty((Old: Parse(text), New: Parse(text)));
        return splits.MaxBy(pair => TreePath.CommonEnd(pair.Old, pair.New).Length);
    }

    /// <summary>
    /// A tidy path from a name that is bare, or in quotes with C's escapes as git and diff write odd ones.
    /// </summary>
    public static string Parse(string name)
    {
        if (name.Trim() is ['"', .. var quoted, '"'])
        {
            name = Escape().Replace(quoted, escape => escape.Groups[1].Value switch
            {
                { Length: 3 } octal => ((char)(Convert.ToInt32(octal, 8) & 0xFF)).ToString(),
                "t" => "\t",
                "n" => "\n",
                var other => other,
            });
        }

        return TreePath.Tidy(TextLines.Decode(name).Trim(' '));
    }

    [GeneratedRegex(@"\\([0-7]{3}|.)")]
    private static partial Regex Escape();

    /// <summary>Where a label starts once its tab has become spaces.</summary>
    [GeneratedRegex(
        @" +((\([^()]*\) *)+$|[0-9]{4}-[0-9]{2}-[0-9]{2} [0-9]{2}:|[A-Z][a-z]{2} [A-Z][a-z]{2} +[0-9]+ [0-9]{2}:)",
        RegexOptions.NonBacktracking)]
    private static partial Regex LabelAfterSpaces();
}
