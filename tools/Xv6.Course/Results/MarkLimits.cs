using Xv6.Grading.Results;
using Xv6.Grading.Rubrics;

namespace Xv6.Course.Results;

/// <summary>The marks that are possible: the full mark, and the range of each check by its id.</summary>
internal sealed record MarkLimits(
    decimal MaxScore, IReadOnlyDictionary<string, (decimal Lowest, decimal Highest)> Checks)
{
    public static MarkLimits Of(Rubric rubric) => new(
        rubric.Checks.Sum(check => check.MaxScore),
        rubric.Checks.ToDictionary(check => check.Id, check => (check.Score(credit: 0), check.MaxScore)));

    /// <summary>A result does not say how far a deduction can go, so here it may take the whole mark.</summary>
    public static MarkLimits Of(SubmissionResult graded) => new(
        graded.MaxScore,
        graded.Checks.ToDictionary(
            check => check.Id, check => (check.MaxScore == 0 ? -graded.MaxScore : 0, check.MaxScore)));
}
