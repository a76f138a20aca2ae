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
            Attention = rows.Where((_, index) => all[index] is { Score: null } or { Flags.Count: > 0 }).ToList(),
            Notes = all.SelectMany(result => result.Notes.Select(note => (Note: note, result.Id)))
                .GroupBy(pair => pair.Note, pair => pair.Id).OrderByDescending(ids => ids.Count())
                .Select(ids => new { Text = ids.Key, Count = ids.Count(), Who = ShortList.Of(ids) }).ToList(),
            results.Skipped,
        });
    }

    private static object Row(SubmissionResult result, List<TaskMarks> tasks) =>
        new
        {
            result.Id,
            Link = $"{OutputFolder.DetailsName}/{Uri.EscapeDataString(PageTemplates.FileName(result.Id))}",
            Names = string.Join(", ", result.Students.Union(result.UploadedBy).Select(s => s.Name).OfType<string>()),
            Status = result.Status.Word(),
            result.Score,
            result.Message,
            result.Flags,
            Cells = tasks
                .Select(column => result.Tasks().FirstOrDefault(task => task.Name == column.Name))
                .OfType<TaskMarks>()
                .Select(task => new
                {
                    task.Score,
                    Status = task.Score >= task.MaxScore ? "passed"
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
        .. graded.SelectMany(result => result.Checks).Where(check => check.Status != CheckStatus.Passed)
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
