using System.Globalization;

namespace Xv6.Grading.Results;

/// <summary>The marks for one task: the checks whose ids begin alike, such as "frr.".</summary>
internal sealed record TaskMarks(string Name, IReadOnlyList<CheckResult> Checks)
{
    public decimal Score => Checks.Sum(check => check.Score);

    public decimal MaxScore => Checks.Sum(check => check.MaxScore);
}

internal static class Marks
{
    /// <summary>Without trailing zeros, so that equal marks are written alike however they were summed.</summary>
    public static string Text(decimal mark) => mark.ToString("0.############", CultureInfo.InvariantCulture);

    public static string Text(decimal score, decimal maxScore) => $"{Text(score)}/{Text(maxScore)}";

    public static string Word(this SubmissionStatus status) => status.ToString().ToLowerInvariant();

    public static string Word(this CheckStatus status) => status.ToString().ToLowerInvariant();

    public static decimal Median(IReadOnlyList<decimal> sorted) =>
        sorted.Count == 0 ? 0 : (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;

    /// <summary>In the rubric's order.</summary>
    public static IEnumerable<TaskMarks> Tasks(this SubmissionResult result) =>
        result.Checks.GroupBy(check => check.Id.Split('.')[0]).Select(task => new TaskMarks(task.Key, [.. task]));

    /// <summary>
    /// The result as its students may see it: no flags, and of a hidden check only its task and its mark.
    /// </summary>
    public static SubmissionResult ForStudents(this SubmissionResult result)
    {
        var hidden = 0;
        return result with
        {
            Flags = [],
            Checks = [.. result.Checks.Select(check => check.Hidden ? Conceal(check, ++hidden) : check)],
        };
    }

    private static CheckResult Conceal(CheckResult check, int number) => new()
    {
        Id = $"{check.Id.Split('.')[0]}.hidden-{number}",
        Title = "Hidden check",
        Status = check.Status == CheckStatus.Skipped ? CheckStatus.Failed : check.Status,
        Score = check.Score,
        MaxScore = check.MaxScore,
        Message = "",
        Hidden = true,
    };
}
