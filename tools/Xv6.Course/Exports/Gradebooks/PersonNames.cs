using System.Text.RegularExpressions;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>Compares a name from a download with one from a sheet.</summary>
/// <remarks>
/// The two may differ in order, case and punctuation, and a site may add a user name or a group to either. Archivers
/// and spreadsheets also decompose accented letters, or replace them with '?'.
/// </remarks>
internal static partial class PersonNames
{
    /// <summary>Whether every word of one name is in the other.</summary>
    public static bool Agree(string first, string second) => Includes(first, second) || Includes(second, first);

    /// <summary>Whether the text has every word of the name.</summary>
    public static bool Includes(string text, string name) =>
        Words(name) is [_, ..] words && words.TrueForAll(word => Words(text).Exists(other => AreAlike(word, other)));

    /// <summary>Whether a name without spaces, as Canvas writes it, is made of the full name's words alone.</summary>
    public static bool IsJoinedFrom(string joined, string fullName)
    {
        var words = Words(fullName).OrderByDescending(word => word.Length).ToList();
        var whole = string.Concat(Words(joined));

        // Some versions of Canvas drop the letters outside ASCII.
        return whole != "" && (IsMadeOf(words) || IsMadeOf(words.Select(Ascii).Where(word => word != "")));

        bool IsMadeOf(IEnumerable<string> parts) =>
            parts.Aggregate(whole, (rest, word) => rest.Replace(word, "", StringComparison.Ordinal)) == "";
    }

    private static string Ascii(string word) => string.Concat(word.Where(char.IsAsciiLetterOrDigit));

    private static List<string> Words(string name) =>
        [.. Word().Matches(Dropped().Replace(name, "").ToUpperInvariant()).Select(word => word.Value)];

    /// <summary>In a word that is mostly ASCII, any other letter stands for whatever is in its place.</summary>
    private static bool AreAlike(string first, string second)
    {
        if (first == second)
        {
            return true;
        }

        var left = NotAscii().Replace(first, "?");
        var right = NotAscii().Replace(second, "?");
        return left.Length == right.Length
            && left.Zip(right).All(pair => pair.First == pair.Second || pair.First == '?' || pair.Second == '?')
            && left.Zip(right).Count(pair => pair.First == pair.Second && pair.First != '?') * 2 >= left.Length;
    }

    [GeneratedRegex(@"[\p{L}\p{M}\p{N}?]+")]
    private static partial Regex Word();

    /// <summary>What Moodle leaves out of a file's name from the middle of a word.</summary>
    [GeneratedRegex("['`’/]")]
    private static partial Regex Dropped();

    [GeneratedRegex(@"\p{L}\p{M}+|\P{IsBasicLatin}")]
    private static partial Regex NotAscii();
}
