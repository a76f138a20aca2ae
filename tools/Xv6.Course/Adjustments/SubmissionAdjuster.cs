using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Adjustments;

/// <summary>Works out one submission's mark from the grader's verdict and the staff's adjustments.</summary>
/// <remarks>
/// Checks' marks come first. A cap then gives back what its cause still costs beyond it, so no point is given back
/// twice. Changes to the total come last. The verdict stays in the result, so all this can be undone and done again.
/// </remarks>
internal static class SubmissionAdjuster
{
    private const string UnmarkedFlag = "Its manual marks are missing, so it stays out of the gradebook: ";
    private const string UngradedFlag = "It has no mark, so its adjustments were not applied.";

    /// <param name="result">With or without earlier adjustments.</param>
    /// <param name="general">The rows for everyone.</param>
    /// <param name="own">The rows that name it. For a check or a cause, they override the general ones.</param>
    public static SubmissionResult Apply(SubmissionResult result, List<Adjustment> general, List<Adjustment> own)
    {
        result = Undo(result);
        if (result.Status != SubmissionStatus.Graded)
        {
            return own.Count > 0 ? result with { Flags = [.. result.Flags, UngradedFlag] } : result;
        }

        List<Adjustment> rows = [.. general, .. own];
        List<AppliedAdjustment> applied = [];
        List<CheckResult> checks = [];
        foreach (var check in result.Checks)
        {
            var row = rows.FindLast(row => row.Item == check.Id);
            checks.Add(row is null ? check : Mark(check, row.Points));
            if (row is not null)
            {
                var before = check.Status == CheckStatus.Manual ? (decimal?)null : check.Score;
                applied.Add(new(AdjustmentKind.Check, check.Id, row.Points, row.Reason) { Before = before });
            }
        }

        result = result with { Checks = checks };
        var score = checks.Sum(check => check.Score);
        var caps = rows.FindAll(row => !checks.Exists(check => check.Id == row.Item));
        foreach (var cause in result.Causes)
        {
            if (caps.FindLast(row => row.Item.Equals(cause.Id, StringComparison.OrdinalIgnoreCase)) is { } cap)
            {
                var cost = result.UncappedCost(cause);
                score += Math.Max(0, cost - cap.Points);
                applied.Add(new(AdjustmentKind.Cap, cause.Id, cap.Points, cap.Reason) { Before = cost });
            }
        }

        var totals = rows.FindAll(row => row.Item == "");
        score = Math.Clamp(Math.Max(0, score) + totals.Sum(row => row.Points), 0, result.MaxScore);
        applied.AddRange(totals.Select(row => new AppliedAdjustment(AdjustmentKind.Total, "", row.Points, row.Reason)));
        if (applied.Count > 0)
        {
            result = result with { Score = score, AutomaticScore = result.Score, Adjustments = applied };
        }

        var unmarked = string.Join(", ", result.Unmarked().Select(check => check.Id));
        return unmarked == "" ? result : result with { Flags = [.. result.Flags, $"{UnmarkedFlag}{unmarked}."] };
    }

    private static CheckResult Mark(CheckResult check, decimal points) => check with
    {
        Automatic = new AutomaticMark(check.Status, check.Score),
        Score = points,
        Status = points == check.MaxScore ? CheckStatus.Passed : points > 0 ? CheckStatus.Partial : CheckStatus.Failed,
    };

    private static SubmissionResult Undo(SubmissionResult result) => result with
    {
        Score = result.AutomaticScore ?? result.Score,
        AutomaticScore = null,
        Adjustments = null,
        Flags =
        [
            .. result.Flags.Where(flag =>
                flag != UngradedFlag && !flag.StartsWith(UnmarkedFlag, StringComparison.Ordinal)),
        ],
        Checks =
        [
            .. result.Checks.Select(check => check.Automatic is { } automatic
                ? check with { Status = automatic.Status, Score = automatic.Score, Automatic = null }
                : check),
        ],
    };
}
