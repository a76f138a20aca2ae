using Xv6.Course.Files;
using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>index.html: the class at a glance.</summary>
internal static class StaffPage
{
    private const int Bins = 10;
    private const int ChecksShown = 10;

    public static string Render(ClassResults results)
    {
        var all = results.Submissions.ToList();
        var graded = all.FindAll(result => result.Status == SubmissionStatus.Graded);
        var scores = graded.Select(result => result.Score ?? 0).Order().ToList();
        var tasks = graded.Take(1).SelectMany(result => result.Tasks()).ToList();
        var rows = all.ConvertAll(result => Row(result, tasks));
        return PageTemplates.Render("staff", new
        {
            results.Title,
            results.MaxScore,
            Shard = results.Shard?.ToString(),
            Graded = graded.Count,
            Rejected = all.Count(result => result.Status == SubmissionStatus.Rejected),
            Errors = all.Count(result => result.Status == SubmissionStatus.Error),
            Mean = Math.Round(scores.DefaultIfEmpty().Average(), 1),
            Median = Marks.Median(scores),
            Distribution = Distribution(scores, results.MaxScore),
            MostFailed = MostFailed(graded),
            Tasks = tasks,
            Rows = rows,
            Ungraded = rows.Where((_, index) => all[index].Score is null).ToList(),

            // A flag that the whole class has must not bury one that a single pair has.
            Flags = all.SelectMany(result => result.Flags.Select(flag => (Flag: flag, result.Id)))
                .GroupBy(pair => pair.Flag, pair => pair.Id).OrderBy(ids => ids.Count())
                .Select(ids => new { Text = ids.Key, Who = Links(ids) }).ToList(),
            Causes = CauseGroup.Of(graded).Select(cause => new
            {
                cause.Id,
                cause.Message,
                MeanCost = Marks.Count(cause.MeanCost, "point"),
                Percent = 100 * cause.Submissions.Count / graded.Count,
                Who = Links(cause.Submissions),
            }).ToList(),
            Unexplained = Links(graded
                .Where(result => Feedback.Of(result).OtherLosses.Any(Feedback.GraderFoundFault))
                .Select(result => result.Id)),
            IsAdjusted = all.Exists(result => result.Adjustments is not null),
            Adjustments = all
                .SelectMany(result => result.Adjustments ?? [], (result, adjustment) => (adjustment, result.Id))
                .GroupBy(pair => AdjustmentText.Describe(pair.adjustment with { Before = null }), pair => pair.Id)
                .OrderByDescending(ids => ids.Count())
                .Select(ids => new { Text = ids.Key, Who = Links(ids) }).ToList(),
            Notes = all.SelectMany(result => result.Notes.Select(note => (Note: note, result.Id)))
                .GroupBy(pair => pair.Note, pair => pair.Id).OrderByDescending(ids => ids.Count())
                .Select(ids => new { Text = ids.Key, Count = ids.Count(), Who = ShortList.Of(ids) }).ToList(),
            results.Skipped,
        });
    }

    private static string Link(string id) =>
        $"{OutputFolder.DetailsName}/{Uri.EscapeDataString(PageTemplates.FileName(id))}";

    private static List<object> Links(IEnumerable<string> ids) =>
        [.. ids.Distinct().Select(id => new { Id = id, Link = Link(id) })];

    private static object Row(SubmissionResult result, List<TaskMarks> tasks) =>
        new
        {
            result.Id,
            Link = Link(result.Id),
            Names = string.Join(", ", result.Students.Union(result.UploadedBy).Select(s => s.Name).OfType<string>()),
            Status = result.Status.Word(),
            result.Score,
            result.AutomaticScore,
            result.Message,
            result.Flags,
            Cells = tasks
                .Select(column => result.Tasks().FirstOrDefault(task => task.Name == column.Name))
                .OfType<TaskMarks>()
                .Select(task => new
                {
                    task.Score,
                    Status = task.IsUnmarked ? "manual"
                    : task.Score >= task.MaxScore ? "passed"
                    : task.Score > 0 ? "partial"
                    : "failed",
                })
                .ToList(),
        };

    /// <summary>Tenths of the full mark. The last includes the full mark itself.</summary>
    private static List<object> Distribution(List<decimal> scores, decimal maxScore)
    {
        var counts = scores
            .CountBy(score => maxScore <= 0 ? Bins - 1 : Math.Min((int)(score * Bins / maxScore), Bins - 1))
            .ToDictionary();
        return [.. Enumerable.Range(0, Bins).Select(bin => new
        {
            From = Math.Round(maxScore * bin / Bins, 1),
            Count = counts.GetValueOrDefault(bin),
            Percent = 100 * counts.GetValueOrDefault(bin) / counts.Values.DefaultIfEmpty(1).Max(),
        })];
    }

    private static List<object> MostFailed(List<SubmissionResult> graded) =>
    [
        .. graded.SelectMany(result => result.Checks)
            .Where(check => check.Status != CheckStatus.Passed && Feedback.GraderFoundFault(check))
            .GroupBy(check => check.Id).OrderByDescending(failures => failures.Count()).Take(ChecksShown)
            .Select(failures => new
            {
                Id = failures.Key,
                failures.First().Title,
                Count = failures.Count(),
                Percent = 100 * failures.Count() / graded.Count,
            }),
    ];
}
