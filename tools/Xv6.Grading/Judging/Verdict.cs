using Xv6.Grading.Expectations;
using Xv6.Grading.Results;

namespace Xv6.Grading.Judging;

/// <summary>How much of a check was met, whatever it is worth.</summary>
/// <param name="Credit">From 0 to 1.</param>
/// <param name="Message">What happened, as a clause.</param>
/// <param name="Expected">What should have happened.</param>
/// <param name="Evidence">What supports a lost mark.</param>
internal sealed record Verdict(decimal Credit, string Message, string? Expected = null, Evidence? Evidence = null)
{
    private const int MostFaultsTold = 4;
    private const int LongestClause = 1000;
    private const int LongestEvidence = 6000;

    public static Verdict Passed { get; } = new(1, "passed");

    /// <summary>Whether the check was given its points without having been passed.</summary>
    public bool IsWaived { get; private init; }

    public static Verdict Waived(string reason) => new(1, $"waived, because {Clause(reason)}") { IsWaived = true };

    /// <summary>Tells of the first finding that was not met, and of each other that has a cost of its own.</summary>
    public static Verdict Of(IReadOnlyList<Finding> findings, bool partial)
    {
        var unmet = findings.Where(finding => !finding.Met).ToList();
        if (unmet is not [var first, ..])
        {
            return Passed;
        }

        var equalShares = (decimal)unmet.Count(finding => finding.Cost is null) / findings.Count;
        var credit = partial ? Math.Max(0, 1 - equalShares - unmet.Sum(finding => finding.Cost ?? 0)) : 0;
        var others = first.Cost == 1 ? [] : unmet.Skip(1).Where(finding => finding.Cost is not null);
        var told = others.Prepend(first).Take(MostFaultsTold).ToList();
        return Lost(
            credit,
            string.Join("; and ", told.Select(finding => finding.Actual)),
            string.Join("; and ", told.Select(finding => finding.Expected)),
            first.Evidence);
    }

    /// <summary>For a check that needs all, or any one, of some that did not pass.</summary>
    public static Verdict Skipped(IEnumerable<CheckResult> unmet, bool anyWillDo)
    {
        var names = unmet.Select(need => need.Hidden ? "a hidden check" : need.Id).Distinct().ToList();
        return new(
            0,
            $"not judged, because {string.Join(" and ", names)} did not pass",
            $"{string.Join(anyWillDo ? " or " : " and ", names)} must pass first");
    }

    /// <summary>Keeps a student's text to a readable size.</summary>
    public static Verdict Lost(decimal credit, string actual, string expected, Evidence? evidence)
    {
        if (evidence is not null)
        {
            evidence =
                evidence with { Transcript = Shorten(evidence.Transcript), BuildLog = Shorten(evidence.BuildLog) };
        }

        return new(credit, Clause(actual), Clause(expected), evidence);
    }

    private static string Clause(string text) => text[..Math.Min(text.Length, LongestClause)].TrimEnd('.');

    private static string? Shorten(string? text) =>
        text is not { Length: > LongestEvidence }
            ? text
            : $"{text[..(LongestEvidence / 2)]}\n[...]\n{text[^(LongestEvidence / 2)..]}";
}
