using System.Globalization;

namespace Xv6.Grading.Results;

/// <summary>The marks for one task: the checks whose ids begin alike, such as "frr.".</summary>
internal sealed record TaskMarks(string Name, IReadOnlyList<CheckResult> Checks)
{
    public decimal Score => Checks.Sum(check => check.Score);

    public decimal MaxScore => Checks.Sum(check => check.MaxScore);

    /// <summary>Whether all its checks are manual, and staff have marked none.</summary>
    public bool IsUnmarked => Checks.All(check => check.Status == CheckStatus.Manual);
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

    /// <summary>"1 point" or "2.5 points".</summary>
    public static string Count(decimal count, string noun) => $"{Text(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The manual checks that staff have yet to mark. While there are any, the score is not final.</summary>
    public static IReadOnlyList<CheckResult> Unmarked(this SubmissionResult result) =>
        [.. result.Checks.Where(check => check.Status == CheckStatus.Manual)];

    /// <summary>What the cause costs, less what staff gave back by marking its checks. No cap is counted.</summary>
    public static decimal UncappedCost(this SubmissionResult result, Cause cause)
    {
        var regained = result.Checks.Where(check => cause.Checks.Contains(check.Id))
            .Sum(check => Math.Max(0, check.Score - (check.Automatic?.Score ?? check.Score)));
        return Math.Max(0, cause.Points - regained);
    }

    /// <summary>The result without its bulk, so that a whole class's can be held in memory.</summary>
    public static SubmissionResult WithoutEvidence(this SubmissionResult result) => result with
    {
        Changes = null,
        Checks =
        [
            .. result.Checks.Select(check =>
                check with { Message = "", Expected = null, Reproduce = null, Evidence = null, Fingerprint = null }),
        ],
    };

    /// <summary>
    /// The result as its students may see it: no flags, and of a hidden check only its task and its mark.
    /// </summary>
    public static SubmissionResult ForStudents(this SubmissionResult result)
    {
        var aliases = result.Checks.Where(check => check.Hidden).Index()
            .ToDictionary(check => check.Item.Id, check => $"{check.Item.Id.Split('.')[0]}.hidden-{check.Index + 1}");
        return result with
        {
            Flags = [],
            Changes = null,
            Checks = [.. result.Checks.Select(check => check.Hidden ? Conceal(check, aliases[check.Id]) : check)],

            // The reason for a hidden check's mark would say what the check is.
            Adjustments = result.Adjustments?
                .Select(adjustment =>
                    adjustment.Kind == AdjustmentKind.Check && aliases.TryGetValue(adjustment.Item, out var alias)
                        ? adjustment with { Item = alias, Reason = "" }
                        : adjustment)
                .ToList(),
        };
    }

    private static CheckResult Conceal(CheckResult check, string alias) => new()
    {
        Id = alias,
        Title = "Hidden check",
        Status = check.Status == CheckStatus.Skipped ? CheckStatus.Failed : check.Status,
        Score = check.Score,
        MaxScore = check.MaxScore,
        Message = "",
        Hidden = true,
    };
}
