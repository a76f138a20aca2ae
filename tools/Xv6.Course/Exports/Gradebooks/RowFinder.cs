using Xv6.Grading.Results;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>
/// Finds the rows of a submission's students: by the account that handed it in, and by the ids in its name.
/// </summary>
/// <remarks>Where the two point to different students, it gives a warning and no row.</remarks>
internal sealed class RowFinder
{
    private const string ByHand = "Check whose it is, and enter the mark by hand.";

    private readonly SheetLayout layout;
    private readonly List<string> warnings;
    private readonly IAccountMatcher accounts;
    private readonly ILookup<string, int> byNumber;
    private readonly ILookup<string, int> byId;
    private readonly bool idsAreAccounts;

    /// <summary>Whether the sheet has any of the ids in the class's file names.</summary>
    private readonly bool listsIds;

    /// <param name="layout">The sheet.</param>
    /// <param name="results">The class.</param>
    /// <param name="warnings">Gains a line for each doubt.</param>
    public RowFinder(SheetLayout layout, IReadOnlyList<SubmissionResult> results, List<string> warnings)
    {
        this.layout = layout;
        this.warnings = warnings;
        byNumber = layout.Students.Index().ToLookup(row => Student.Key(layout.Account(row.Item)), row => row.Index);
        if (layout.Platform == Platform.Moodle)
        {
            var moodle = new MoodleAccounts(layout, [.. results.SelectMany(Uploaders).Distinct()]);
            byId = RowsById(layout.IdColumns.Where(column => column != moodle.GroupColumn));
            accounts = moodle;
        }
        else
        {
            byId = RowsById(layout.IdColumns);
            accounts = new CanvasAccounts(layout, byId);
        }

        idsAreAccounts = AreIdsAccounts(results);
        listsIds = results.Any(HasListedId);
    }

    /// <summary>The rows that get the submission's mark, as indexes into the sheet's students.</summary>
    public IReadOnlyList<int> Find(SubmissionResult result)
    {
        var matches = Uploaders(result).Select(accounts.Match).ToList();
        if (matches.Find(match => match.Conflict is not null) is { Conflict: var conflict })
        {
            warnings.Add($"No mark from {result.Id}: {conflict}. {ByHand}");
            return [];
        }

        if (matches is [{ IsGroup: true } group])
        {
            return FindMembers(result, group.Rows);
        }

        var found = People(result).ToLookup(student => Rows(student) is [var row] ? row : (int?)null);
        var rows = found.Select(same => same.Key).OfType<int>().ToList();

        // An id without a row is no loss if it is that of an account with one.
        var expected = Math.Max(result.Students.Count, 1);

        // Two accounts whose files have one name are a pair only if that name is made of ids.
        var areUnrelated = matches.Count > 1 && listsIds && !idsAreAccounts && !HasListedId(result);
        if (rows.Count > expected || areUnrelated || matches.Exists(match => match.IsGroup))
        {
            warnings.Add(
                $"No mark from {result.Id}: it names {string.Join(", ", result.Students)}, but was handed in by "
                + $"{string.Join(", ", result.UploadedBy)}. {ByHand}");
            return [];
        }

        if (rows.Count < expected)
        {
            var missing = found[null].Where(student => !student.IsAnonymous).ToList();
            var who = string.Join(" or ", missing.DefaultIfEmpty(People(result).First()));
            warnings.Add(People(result).All(student => student.IsAnonymous)
                ? $"No mark from {result.Id}: it is anonymous, and its name holds no ids. {ByHand}"
                : $"{result.Id}: no single row has {who}. Enter the mark by hand.");
        }
        else if (matches is [{ Caution: { } caution }] && expected == 1)
        {
            warnings.Add($"{result.Id}: {caution}");
        }

        return rows;
    }

    private static IEnumerable<Student> People(SubmissionResult result) =>
        result.Students.Union(result.UploadedBy).DefaultIfEmpty(new Student { Id = result.Id });

    private IEnumerable<Student> Uploaders(SubmissionResult result) =>
        result.UploadedBy.Where(account => account.Platform == layout.Platform && !account.IsAnonymous);

    private bool HasListedId(SubmissionResult result) =>
        result.Students.Any(student => student.Platform is null && byId.Contains(Student.Key(student.Id)));

    /// <summary>The platform says who is in a group, whatever ids its file's name holds.</summary>
    private IReadOnlyList<int> FindMembers(SubmissionResult result, IReadOnlyList<int> members)
    {
        var named = result.Students.Where(student => student.Platform is null)
            .Select(student => byId[Student.Key(student.Id)].ToList())
            .Where(rows => rows.Count == 1)
            .Select(rows => rows[0])
            .ToList();
        foreach (var outsider in named.Except(members))
        {
            warnings.Add(
                $"{result.Id}: it names {layout.Describe(layout.Students[outsider])}, who is not in the group that "
                + "handed it in, and gets no mark from it.");
        }

        // The students of the default group did not choose to work together.
        var isDefault = result.UploadedBy.Any(account => account.IsDefaultGroup);
        return isDefault && named.Count > 0 ? [.. named.Intersect(members)] : members;
    }

    private ILookup<string, int> RowsById(IEnumerable<int> columns) =>
        layout.Students.Index()
            .SelectMany(row => columns.Select(column => CsvSheet.Id(row.Item[column]))
                .SelectMany(id => (string[])[id, id.Split('@')[0]])
                .Select(Student.Key)
                .Where(key => key != "")
                .Distinct()
                .Select(key => (Key: key, row.Index)))
            .ToLookup(pair => pair.Key, pair => pair.Index);

    /// <summary>
    /// Whether the course uses the platform's own numbers as ids. One of those can equal somebody's id by chance, so
    /// it takes most of a class: files that are named after their accounts, or ids that match nothing else.
    /// </summary>
    private bool AreIdsAccounts(IReadOnlyList<SubmissionResult> results)
    {
        var named = results
            .Where(result => result.Students.Any(student => student.Platform is null) && Uploaders(result).Any())
            .ToList();
        if (named.Count > 0)
        {
            var afterAccounts = named.Count(result =>
                result.UploadedBy.Any(account => result.Students.Contains(new Student { Id = account.Id })));
            return afterAccounts * 2 > named.Count;
        }

        // The number in "team-101" is as likely a team's as a student's.
        var ids = results.Where(result => result.Students is not [var only] || only.Id == result.Id)
            .SelectMany(People)
            .Where(student => student.Platform is null)
            .Select(student => Student.Key(student.Id))
            .ToHashSet();
        if (ids.Any(byId.Contains) || ids.Count(byNumber.Contains) * 2 <= ids.Count)
        {
            return false;
        }

        warnings.Add(
            $"The sheet lists none of the files' ids, so they were matched with {layout.Platform}'s own numbers.");
        return true;
    }

    private IReadOnlyList<int> Rows(Student student) => student.Platform switch
    {
        var own when own == layout.Platform => accounts.Match(student).Rows,
        null when idsAreAccounts => [.. byNumber[Student.Key(student.Id)]],
        Platform.Moodle or Platform.Canvas => [],
        _ => [.. byId[Student.Key(student.Id)].Union(byId[Student.Key(student.Email ?? "")])],
    };
}
