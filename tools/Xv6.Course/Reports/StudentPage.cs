using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>The page for one submission.</summary>
internal static class StudentPage
{
    /// <param name="assignment">The assignment's name.</param>
    /// <param name="result">The verdict.</param>
    /// <param name="forStaff">Whether to show flags, the changes and what the hidden checks found.</param>
    public static string Render(string assignment, SubmissionResult result, bool forStaff)
    {
        result = forStaff ? result : result.ForStudents();
        var page = Uri.EscapeDataString(PageTemplates.FileName(result.Id));
        var feedback = Feedback.Of(result);
        return PageTemplates.Render(
            "student",
            new
            {
                Title = $"{result.Id} · {assignment}",
                Assignment = assignment,
                ForStaff = forStaff,
                FeedbackLink = $"../{OutputFolder.FeedbackName}/{page}",
                result.Id,
                Status = result.Status.Word(),
                result.Score,
                result.MaxScore,
                result.AutomaticScore,
                Adjustments = result.Adjustments?.Select(AdjustmentText.Describe).ToList(),
                Causes = feedback.Causes.Select(cause => new
                {
                    cause.Cause.Id,
                    cause.Cause.Message,
                    cause.Cause.Hint,
                    cause.CostSentence,
                    Adjustment = AdjustmentText.Find(result, AdjustmentKind.Cap, cause.Cause.Id),
                    First = View(result, cause.Checks[0], withEvidence: true),
                    Others = cause.Checks.Skip(1).Select(check => View(result, check, withEvidence: false)).ToList(),
                }).ToList(),
                OtherLosses = feedback.OtherLosses.Select(check => View(result, check, withEvidence: true)).ToList(),
                Unmarked = feedback.Unmarked.Select(check => View(result, check, withEvidence: false)).ToList(),
                Passed = feedback.Passed.Select(check => View(result, check, withEvidence: false)).ToList(),
                Changes = result.Changes?.Select(ChangedFileView.Of).ToList(),
                result.Message,
                result.Notes,
                result.Flags,
                Source = forStaff ? result.Source : null,
                Students = result.Students.Union(result.UploadedBy).Select(student => student.ToString()).ToList(),
                Tasks = result
                    .Tasks()
                    .Select(task => new
                    {
                        task.Name,
                        task.Score,
                        task.MaxScore,
                        task.IsUnmarked,
                        Percent = task.MaxScore > 0 ? (int)(100 * Math.Max(task.Score, 0) / task.MaxScore)
                        : task.Score < 0 ? 0
                        : 100,
                    })
                    .ToList(),
            });
    }

    private static object View(SubmissionResult result, CheckResult check, bool withEvidence) => new
    {
        check.Id,
        check.Title,
        Status = check.Status.Word(),
        check.Score,
        check.MaxScore,
        check.Hidden,
        Adjustment = AdjustmentText.Find(result, AdjustmentKind.Check, check.Id),
        ShowsEvidence = withEvidence && check.Message != "" && Feedback.GraderFoundFault(check),
        check.Evidence?.Scenario,
        check.Message,
        check.Expected,
        check.Reproduce,
        Timeline = check.Evidence?.Timeline is { } timeline ? TimelineView.Of(timeline) : null,
        check.Evidence?.Stack,
        check.Evidence?.BuildLog,
        Screen = check.Evidence?.Screen is { } rows ? string.Join('\n', rows).TrimEnd() : null,
        check.Evidence?.Transcript,
    };
}
