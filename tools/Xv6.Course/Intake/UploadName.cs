using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Course.Archives;
using Xv6.Grading.Results;

namespace Xv6.Course.Intake;

/// <summary>What the name that students gave their file says. The usual form is ID1_ID2.patch.</summary>
/// <param name="Stem">The name without its extension, and without the mark of a later version.</param>
/// <param name="Students">The students' ids, if it names any.</param>
/// <param name="Version">2 for "ID1_ID2 (2)", "ID1_ID2-2" or "ID1_ID2_v2", and otherwise 0.</param>
internal sealed partial record UploadName(string Stem, IReadOnlyList<string> Students, int Version)
{
    /// <summary>123, s123 or A123X. Fewer digits are a task's or a version's number more often than not.</summary>
    private const string Id = "(?<id>[a-z]{0,3}[0-9]{3,}[a-z]?)";

    /// <summary>The same for two uploads exactly when one is meant to replace the other. Null without ids.</summary>
    public string? Team { get; private init; }

    public static UploadName OfFile(string name)
    {
        // Canvas numbers a second "work.tar.gz" as "work.tar-1.gz".
        var stem = UploadArchive.Stem(NumberInsideExtension().Replace(name, "${number}.tar"));
        return OfFolder(stem == "" ? name : stem);
    }

    public static UploadName OfFolder(string name)
    {
        var undated = Timestamp().Replace(name, "");
        if (undated != name)
        {
            return new(name, OfFolder(undated).Students, 0);
        }

        if (IdsAlone().Match(name) is { Success: true } plain)
        {
            var ids = Ids(plain);
            var version = plain.Groups["version"] is { Success: true } number
                ? int.Parse(number.ValueSpan, CultureInfo.InvariantCulture)
                : 0;
            return new(plain.Groups["stem"].Value, ids, version) { Team = TeamOf(ids) };
        }

        // Other words may set this upload apart from the same pair's others, so it replaces none of them.
        return new(name, IdsAmongWords().Match(name) is { Success: true } among ? Ids(among) : [], 0);
    }

    /// <summary>The same name, as that of other students.</summary>
    public UploadName WithStudents(IReadOnlyList<string> ids) =>
        this with { Students = ids, Team = Team is null || ids.Count == 0 ? null : TeamOf(ids) };

    private static string TeamOf(IEnumerable<string> ids) =>
        string.Join('_', ids.Select(Student.Key).Order(StringComparer.Ordinal));

    private static List<string> Ids(Match match) => [.. match.Groups["id"].Captures.Select(id => id.Value).Distinct()];

    [GeneratedRegex(
        $@"^(?<stem>{Id}([-_+&, ]+{Id})*|(?<id>[0-9][0-9]?)_(?<id>[0-9]+))"
        + @"(( ?\(|[-_. ]v?)(?<version>[0-9]{1,2})\)?)?(\.patch|\.diff)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex IdsAlone();

    [GeneratedRegex(@"(?<![0-9])(?<id>[0-9]{3,})(_(?<id>[0-9]{3,}))+")]
    private static partial Regex IdsAmongWords();

    /// <summary>20240301_101500, which would otherwise pass for two ids.</summary>
    [GeneratedRegex(@"[-_ ]?(?<![0-9])20[0-9]{2}(0[1-9]|1[0-2])[0-3][0-9][-_][0-2][0-9]([0-5][0-9]){1,2}(?![0-9])")]
    private static partial Regex Timestamp();

    [GeneratedRegex(@"\.tar(?<number>-[0-9]+)(?=\.[a-z0-9]+$)", RegexOptions.IgnoreCase)]
    private static partial Regex NumberInsideExtension();
}
