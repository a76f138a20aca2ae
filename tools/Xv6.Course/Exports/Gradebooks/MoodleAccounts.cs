using System.Text.RegularExpressions;
using Xv6.Grading.Results;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>Finds the rows of a name and a number from Moodle's download.</summary>
/// <remarks>
/// "Team A_12" may be group 12 or participant 12, and the worksheet lists no group's number. So the name decides: one
/// that the Group column holds is that group's, and any other must agree with the participant's row.
/// </remarks>
internal sealed partial class MoodleAccounts : IAccountMatcher
{
    private readonly SheetLayout layout;
    private readonly ILookup<string, int> byNumber;
    private readonly ILookup<string, int>? byGroup;

    /// <summary>The word that stands for every name under blind marking, if the download shows one.</summary>
    private readonly string? blindName;

    /// <param name="layout">The worksheet.</param>
    /// <param name="accounts">All of the download's.</param>
    public MoodleAccounts(SheetLayout layout, IReadOnlyList<Student> accounts)
    {
        this.layout = layout;
        byNumber = layout.Students.Index().ToLookup(row => Student.Key(layout.Account(row.Item)), row => row.Index);
        blindName = accounts.Count > 1 && accounts.DistinctBy(NameOf).Count() == 1 ? NameOf(accounts[0]) : null;
        GroupColumn = layout.GroupColumn ?? FindGroupColumn(accounts);
        byGroup = GroupColumn is { } column ? RowsByGroup(column) : null;
    }

    public int? GroupColumn { get; }

    private bool MayHaveGroups => layout.GroupColumn is not null || layout.PossibleGroupColumns.Count > 0;

    public AccountMatch Match(Student account)
    {
        var name = NameOf(account);
        if (byGroup?[AsFileName(name)].ToList() is [_, ..] members)
        {
            var groups = members.Select(row => layout.Students[row][GroupColumn!.Value]).Distinct().ToList();
            return groups.Count == 1
                ? new(members) { IsGroup = true }
                : new([]) { Conflict = $"its name fits several groups, {string.Join(" and ", groups)}" };
        }

        if (account.IsDefaultGroup)
        {
            return new([]) { Conflict = $"the worksheet has no group called {name}" };
        }

        var rows = byNumber[Student.Key(account.Id)].ToList();
        if (rows is not [var only] || Agrees(account, layout.Students[only]))
        {
            return new(rows);
        }

        var owner = layout.Name(layout.Students[only]) is { Length: > 0 } known ? known : "not named";
        return new([])
        {
            Conflict = $"Moodle's download calls it {name}, but in the worksheet participant {account.Id} is {owner}, "
                + "and no group has that name",
        };
    }

    private static string NameOf(Student account) => account.Name ?? account.Id;

    /// <summary>A group's name as Moodle writes it in a download, where "R&amp;D" may also be "Ramp;D".</summary>
    private static string AsFileName(string name) =>
        Spaces().Replace(Dropped().Replace(name, ""), " ").Trim();

    private bool Agrees(Student account, string[] row)
    {
        var name = NameOf(account);
        var participant = string.Concat(row[layout.AccountColumn].Where(c => !char.IsAsciiDigit(c)));
        if (name == blindName || PersonNames.Includes(name, "Participant") || AgreesWith(participant))
        {
            return true;
        }

        // A sheet without names and without groups has nothing to disagree with.
        return layout.NameColumns.Count == 0 ? !MayHaveGroups : AgreesWith(layout.Name(row));

        // Where there are groups, a part of somebody's name may be the name of one that the sheet does not list.
        bool AgreesWith(string cell) => CsvSheet.Decodings(cell, layout.IsUnicode)
            .Any(text => MayHaveGroups ? PersonNames.Includes(name, text) : PersonNames.Agree(name, text));
    }

    private ILookup<string, int> RowsByGroup(int column) =>
        layout.Students.Index()
            .SelectMany(row => CsvSheet.Decodings(row.Item[column], layout.IsUnicode)
                .Select(AsFileName)
                .Where(name => name != "")
                .Distinct()
                .Select(name => (Name: name, row.Index)))
            .ToLookup(pair => pair.Name, pair => pair.Index);

    /// <summary>The column that explains more of the download's names than the participants' own rows do.</summary>
    private int? FindGroupColumn(IReadOnlyList<Student> accounts)
    {
        var most = accounts.Count(account =>
            byNumber[Student.Key(account.Id)].Any(row => Agrees(account, layout.Students[row])));
        int? best = null;
        foreach (var column in layout.PossibleGroupColumns)
        {
            var groups = RowsByGroup(column);
            var explained = accounts.Count(account => groups.Contains(AsFileName(NameOf(account))));
            if (explained > most)
            {
                most = explained;
                best = column;
            }
        }

        return best;
    }

    [GeneratedRegex("""&?(amp|lt|gt|quot);|[\p{Cc}&<>"`|':\\/*?]""")]
    private static partial Regex Dropped();

    [GeneratedRegex(@"[\s_]+")]
    private static partial Regex Spaces();
}
