using Xv6.Course.Files;
using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Adjustments;

/// <summary>Tells staff which adjustments a run used, which it dropped, and which had nothing to act on.</summary>
internal static class AdjustmentRemarks
{
    public static IEnumerable<string> Of(ClassResults results, OutputFolder output)
    {
        var rows = results.Adjustments ?? [];
        if (rows.Count > 0)
        {
            var adjusted = results.Submissions.Count(result => result.Adjustments is not null);
            yield return $"{Marks.Count(rows.Count, "row")}, applied to {Marks.Count(adjusted, "submission")}."
                + (output.NewAdjustments is null ? " Kept from an earlier run: --adjustments replaces them." : "");
        }

        var dropped = (output.Earlier.Adjustments ?? [])
            .ExceptBy(rows.Select(row => (row.Submission, row.Item)), row => (row.Submission, row.Item))
            .Select(row => $"'{row.Submission},{row.Item},{Marks.Text(row.Points)}'")
            .ToList();
        if (dropped.Count > 0)
        {
            yield return $"No longer applied, since the file lacks them: {ShortList.Of(dropped)}.";
        }

        if (results is not { Shard: null, Only: null })
        {
            yield break;
        }

        var users = results.Submissions
            .SelectMany(result => result.Adjustments ?? [], (result, applied) => (applied.Item, result.Id))
            .ToLookup(use => use.Item, use => use.Id, StringComparer.OrdinalIgnoreCase);
        foreach (var row in rows.Where(row => row.Item != ""))
        {
            var isGeneral = row.Submission == Adjustment.Everyone;
            if (!users[row.Item].Any(id => isGeneral || id == row.Submission))
            {
                yield return $"{row.Place} changes nothing: "
                    + (isGeneral ? $"nobody has {row.Item}." : $"{row.Submission} does not have {row.Item}.");
            }
        }
    }
}
