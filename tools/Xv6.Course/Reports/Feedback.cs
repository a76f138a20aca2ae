using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>A cause with its checks, of which there is at least one, and what it costs after adjustments.</summary>
internal sealed record ExplainedCause(Cause Cause, IReadOnlyList<CheckResult> Checks, decimal Cost)
{
    public string CostSentence =>
        $"This costs {Marks.Count(Cost, "point")} in {Marks.Count(Checks.Count, "check")}."
        + (Cost == Cause.Points ? "" : $" Before staff adjusted it, it cost {Marks.Text(Cause.Points)}.");
}

/// <summary>A submission's checks in the order in which every report tells of them. Each is in one list.</summary>
/// <param name="Causes">Costliest first.</param>
/// <param name="OtherLosses">The checks that lost marks and have no cause.</param>
/// <param name="Unmarked">The manual checks that staff have yet to mark.</param>
/// <param name="Passed">The rest.</param>
internal sealed record Feedback(
    IReadOnlyList<ExplainedCause> Causes,
    IReadOnlyList<CheckResult> OtherLosses,
    IReadOnlyList<CheckResult> Unmarked,
    IReadOnlyList<CheckResult> Passed)
{
    public static Feedback Of(SubmissionResult result)
    {
        var causes = result.Causes.Select(cause => Explain(result, cause)).Where(cause => cause.Checks.Count > 0)
            .OrderByDescending(cause => cause.Cost).ToList();
        var rest = result.Checks.Except(causes.SelectMany(cause => cause.Checks)).ToList();
        return new Feedback(
            causes,
            rest.FindAll(check => check.Status is not (CheckStatus.Passed or CheckStatus.Manual)),
            result.Unmarked(),
            rest.FindAll(check => check.Status == CheckStatus.Passed));
    }

    /// <summary>Whether the grader took marks off, whatever staff gave. Only then does its message say why.</summary>
    public static bool GraderFoundFault(CheckResult check) =>
        (check.Automatic?.Status ?? check.Status) is not (CheckStatus.Passed or CheckStatus.Manual);

    public ExplainedCause? CauseOf(CheckResult check) => Causes.FirstOrDefault(cause => cause.Checks.Contains(check));

    private static ExplainedCause Explain(SubmissionResult result, Cause cause)
    {
        var checks = cause.Checks.SelectMany(id => result.Checks.Where(check => check.Id == id));
        var cap = result.Adjustments?.FirstOrDefault(row => row.Kind == AdjustmentKind.Cap && row.Item == cause.Id);
        return new(cause, [.. checks], Math.Min(result.UncappedCost(cause), cap?.Points ?? decimal.MaxValue));
    }
}
