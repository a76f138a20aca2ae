using Xv6.Grading.GuestTests;
using Xv6.Grading.Results;

namespace Xv6.Grading.Judging;

/// <summary>How much of a check was met, whatever it is worth.</summary>
internal sealed record Verdict(decimal Credit, string Message, string? Expected = null, Evidence? Evidence = null)
{
    private const int LongestEvidence = 6000;

    public static Verdict Passed { get; } = new(1, "passed");

    /// <summary>Tells of the first finding that was not met.</summary>
    public static Verdict Of(IReadOnlyList<Finding> findings, bool partial) =>
        findings.FirstOrDefault(finding => !finding.Met) is { } miss
            ? Lost(
                partial ? (decimal)findings.Count(finding => finding.Met) / findings.Count : 0,
                miss.Actual,
                miss.Expected,
                miss.Evidence)
            : Passed;

    /// <summary>For a check that needs all, or any one, of some that did not pass.</summary>
    public static Verdict Unjudged(IEnumerable<CheckResult> unmet, bool anyWillDo)
    {
        var names = unmet.Select(need => need.Hidden ? "a hidden check" : need.Id).Distinct().ToList();
        return new(
            0,
            $"not judged, because {string.Join(" and ", names)} did not pass",
            $"{string.Join(anyWillDo ? " or " : " and ", names)} must pass first");
    }

    /// <summary>Keeps a student's text to a readable size.</summary>
    public static Verdict Lost(decimal credit, string actual, string expected, Evidence? evidence) =>
        new(
            credit,
            Clause(actual),
            Clause(expected),
            evidence is null
                ? null
                : evidence with
                {
                    Transcript = Shorten(evidence.Transcript),
                    BuildLog = Shorten(evidence.BuildLog),
                });

    private static string Clause(string text) => text[..Math.Min(text.Length, 1000)].TrimEnd('.');

    private static string? Shorten(string? text) =>
        text is not { Length: > LongestEvidence }
            ? text
            : $"{text[..(LongestEvidence / 2)]}\n[...]\n{text[^(LongestEvidence / 2)..]}";
}
