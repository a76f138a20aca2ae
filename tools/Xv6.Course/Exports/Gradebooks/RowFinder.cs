using Xv6.Grading.Results;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>
/// Finds the rows of a submission's students: by the account that handed it in, and by the ids in its name.
/// </summary>
internal sealed class RowFinder
{
    private readonly Platform platform;
    private readonly ILookup<string, int> byAccount;
    private readonly ILookup<string, int> byId;

    public RowFinder(SheetLayout layout)
    {
        platform = layout.Platform;
        var rows = layout.Students.Index().ToList();
        byAccount = rows.ToLookup(row => Student.Key(layout.Account(row.Item)), row => row.Index);
        byId = rows.SelectMany(row => layout.IdColumns.Select(column => CsvSheet.Id(row.Item[column]))
                .SelectMany(id => (string[])[id, id.Split('@')[0]]).Select(Student.Key).Where(key => key != "")
                .Distinct().Select(key => (Key: key, row.Index)))
            .ToLookup(pair => pair.Key, pair => pair.Index);
    }

    /// <summary>The submissions of each row that has any.</summary>
    /// <param name="results">The class.</param>
    /// <param name="warnings">Gains a line for each student without exactly one row.</param>
    public ILookup<int, SubmissionResult> Claims(IReadOnlyList<SubmissionResult> results, List<string> warnings)
    {
        var idsAreAccounts = AreIdsAccounts(results, warnings);
        List<(int Row, SubmissionResult Result)> claims = [];
        foreach (var result in results)
        {
            var found = People(result)
                .ToLookup(student => Rows(student, idsAreAccounts) is [var row] ? row : (int?)null);
            var rows = found.Select(group => group.Key).OfType<int>().ToList();

            // An id without a row is no loss if it is that of an account with one.
            var expected = Math.Max(result.Students.Count, 1);
            if (rows.Count > expected)
            {
                warnings.Add(
                    $"No mark from {result.Id}: it names {string.Join(", ", result.Students)}, but was handed in by "
                    + $"{string.Join(", ", result.UploadedBy)}. Check whose it is, and enter the mark by hand.");
                continue;
            }

            if (rows.Count < expected)
            {
                var missing = string.Join(" or ", found[null].DefaultIfEmpty(People(result).First()));
                warnings.Add($"{result.Id}: no single row has {missing}. Enter the mark by hand.");
            }

            claims.AddRange(rows.Select(row => (row, result)));
        }

        return claims.OrderBy(claim => claim.Row).ToLookup(claim => claim.Row, claim => claim.Result);
    }

    /// <summary>
    /// Whether the course uses the platform's own numbers as ids. One of those can equal somebody's id by chance, so
    /// it takes most of a class: files that are named after their accounts, or ids that fit only so.
    /// </summary>
    private bool AreIdsAccounts(IReadOnlyList<SubmissionResult> results, List<string> warnings)
    {
        var named = results.Where(result => result.Students.Any(student => student.Platform is null)
            && result.UploadedBy.Any(account => account.Platform == platform)).ToList();
        if (named.Count > 0)
        {
            return 2 * named.Count(result => result.UploadedBy.Any(
                account => result.Students.Contains(new Student { Id = account.Id }))) > named.Count;
        }

        var ids = results.SelectMany(People).Where(student => student.Platform is null)
            .Select(student => Student.Key(student.Id)).ToHashSet();
        if (ids.Any(byId.Contains) || ids.Count(byAccount.Contains) * 2 <= ids.Count)
        {
            return false;
        }

        warnings.Add($"The sheet lists none of the files' ids, so they were matched with {platform}'s own numbers.");
        return true;
    }

    private static IEnumerable<Student> People(SubmissionResult result) =>
        result.Students.Union(result.UploadedBy).DefaultIfEmpty(new Student { Id = result.Id });

    private List<int> Rows(Student student, bool idsAreAccounts) => student.Platform switch
    {
        var own when own == platform => [.. byAccount[Student.Key(student.Id)]],
        null when idsAreAccounts => [.. byAccount[Student.Key(student.Id)]],
        Platform.Moodle or Platform.Canvas => [],
        _ => [.. byId[Student.Key(student.Id)].Union(byId[Student.Key(student.Email ?? "")])],
    };
}
