using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>An adjustment in words, which are the same on pages, in terminals and in exports.</summary>
internal static class AdjustmentText
{
    public static string Describe(AppliedAdjustment adjustment)
    {
        var points = Marks.Count(Math.Abs(adjustment.Points), "point");
        var mark = Marks.Text(adjustment.Points);
        var what = adjustment switch
        {
            { Kind: AdjustmentKind.Total, Points: < 0 } => $"{points} off the total",
            { Kind: AdjustmentKind.Total } => $"{points} added to the total",
            { Kind: AdjustmentKind.Check, Before: { } before } =>
                $"{adjustment.Item} gets {mark} in place of {Marks.Text(before)}",
            { Kind: AdjustmentKind.Check } => $"{adjustment.Item} gets {mark}",
            { Before: { } cost } when cost > adjustment.Points =>
                $"{adjustment.Item} costs {points} in place of {Marks.Text(cost)}",
            _ => $"{adjustment.Item} costs at most {points}",
        };
        return adjustment.Reason == "" ? what : $"{what}: {adjustment.Reason}";
    }

    /// <summary>The words for the adjustment of one check or cause, if it has one.</summary>
    public static string? Find(SubmissionResult result, AdjustmentKind kind, string item) =>
        result.Adjustments?.Where(applied => applied.Kind == kind && applied.Item == item).Select(Describe)
            .FirstOrDefault();
}
