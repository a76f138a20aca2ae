using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>The submissions that made one mistake.</summary>
/// <param name="Id">The cause's.</param>
/// <param name="Message">The one that most of them got.</param>
/// <param name="Submissions">Their ids.</param>
/// <param name="MeanCost">After the staff's adjustments.</param>
internal sealed record CauseGroup(string Id, string Message, IReadOnlyList<string> Submissions, decimal MeanCost)
{
    /// <summary>The commonest first.</summary>
    public static IEnumerable<CauseGroup> Of(IEnumerable<SubmissionResult> results) => results
        .SelectMany(result => Feedback.Of(result).Causes, (result, found) => (result.Id, found.Cause, found.Cost))
        .GroupBy(found => found.Cause.Id)
        .Select(group => new CauseGroup(
            group.Key,
            group.CountBy(found => found.Cause.Message).MaxBy(message => message.Value).Key,
            [.. group.Select(found => found.Id).Distinct()],
            Math.Round(group.Average(found => found.Cost), 1)))
        .OrderByDescending(group => group.Submissions.Count)
        .ThenBy(group => group.Id, StringComparer.Ordinal);
}
