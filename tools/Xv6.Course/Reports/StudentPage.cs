using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>The page for one submission.</summary>
internal static class StudentPage
{
    /// <param name="assignment">The assignment's name.</param>
    /// <param name="result">The verdict.</param>
    /// <param name="forStaff">Whether to show flags and what the hidden checks found.</param>
    public static string Render(string assignment, SubmissionResult result, bool forStaff)
    {
        result = forStaff ? result : result.ForStudents();
        var page = Uri.EscapeDataString(PageTemplates.FileName(result.Id));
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
                        Percent = task.MaxScore > 0 ? (int)(100 * Math.Max(task.Score, 0) / task.MaxScore)
                        : task.Score < 0 ? 0
                        : 100,
                        Checks = task.Checks.Select(View).ToList(),
                    })
                    .ToList(),
            });
    }

    private static object View(CheckResult check) => new
    {
        check.Id,
        check.Title,
        Status = check.Status.Word(),
        check.Score,
        check.MaxScore,
        check.Hidden,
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
