using Xv6.Grading.Results;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>Finds the row of a name and a user's number from Canvas's download.</summary>
/// <remarks>
/// A group's file has the group's name and the number of one member, and the gradebook lists no groups. So a name that
/// is not the row's is taken for a group's, unless the sheet points to somebody else.
/// </remarks>
/// <param name="layout">The gradebook.</param>
/// <param name="byId">Its rows by the students' own ids.</param>
internal sealed class CanvasAccounts(SheetLayout layout, ILookup<string, int> byId) : IAccountMatcher
{
    private readonly ILookup<string, int> byNumber =
        layout.Students.Index().ToLookup(row => Student.Key(layout.Account(row.Item)), row => row.Index);

    public AccountMatch Match(Student account)
    {
        var rows = byNumber[Student.Key(account.Id)].ToList();
        var name = account.Name ?? "";
        if (rows is not [var only] || layout.NameColumns.Count == 0 || name == "" || IsNameOf(layout.Students[only]))
        {
            return new(rows);
        }

        var owner = layout.Describe(layout.Students[only]);
        var others = layout.Students.Where(IsNameOf)
            .Concat(byId[Student.Key(account.Id)].Where(row => row != only).Select(row => layout.Students[row]));
        if (others.FirstOrDefault() is { } other)
        {
            return new([]) { Conflict = $"its name points both to {owner} and to {layout.Describe(other)}" };
        }

        return new(rows)
        {
            Caution = $"{name} is not the name of {owner}, so it is taken for their group's. Canvas's files do not "
                + "list the other members: enter their marks by hand.",
        };

        bool IsNameOf(string[] row) =>
            CsvSheet.Decodings(layout.Name(row), layout.IsUnicode).Any(text => PersonNames.IsJoinedFrom(name, text));
    }
}
