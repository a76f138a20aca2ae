using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Adjustments;

/// <summary>Gives a class's results the staff's adjustments, in place of any that they had.</summary>
internal static class ClassAdjuster
{
    /// <param name="results">A class, or a shard of it.</param>
    /// <param name="adjustments">From <see cref="AdjustmentValidator.MatchSubmissions"/>.</param>
    /// <param name="output">Knows the rubric's limits, and the adjustments that were accepted before.</param>
    public static ClassResults Apply(ClassResults results, IReadOnlyList<Adjustment> adjustments, OutputFolder output)
    {
        // A part of the rubric cannot vouch for kept rows, which the whole of it has accepted already.
        var isAccepted = results.Only is not null && output is { RubricLimits: null, NewAdjustments: null };
        if (adjustments.Count > 0 && !isAccepted
            && results.Submissions.FirstOrDefault(result => result.Status == SubmissionStatus.Graded) is { } graded)
        {
            adjustments = Validate(results, adjustments, output.RubricLimits ?? MarkLimits.Of(graded), output.Earlier);
        }

        var byId = adjustments.ToLookup(adjustment => adjustment.Submission);
        return results with
        {
            Adjustments = adjustments.Count > 0 ? adjustments : null,
            Submissions = results.Submissions.Select(result =>
                SubmissionAdjuster.Apply(result, [.. byId[Adjustment.Everyone]], [.. byId[result.Id]])),
        };
    }

    private static IReadOnlyList<Adjustment> Validate(
        ClassResults results, IReadOnlyList<Adjustment> adjustments, MarkLimits limits, ResultsHeader earlier)
    {
        adjustments = AdjustmentValidator.MatchItems(adjustments, limits);

        // A part of the class, or of the rubric, need not show every cause.
        if (results is { Shard: null, Only: null })
        {
            // A regrade may cure the last case of a cause. A cap that was accepted before is no slip of the pen.
            var accepted = (earlier.Shard is null ? earlier.Adjustments ?? [] : []).Select(row => row.Item).ToHashSet();
            var caps = adjustments.Where(row =>
                row.Item != "" && !limits.Checks.ContainsKey(row.Item) && !accepted.Contains(row.Item));
            var causes = results.Submissions.SelectMany(result => result.Causes).Select(cause => cause.Id).Distinct();
            AdjustmentValidator.RequireCauses(caps, [.. causes.Order(StringComparer.Ordinal)]);
        }

        return adjustments;
    }
}
