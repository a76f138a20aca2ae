using Xv6.Grading.Results;
using Xv6.Grading.Rubrics;
using Xv6.Toolchain.Steps;

namespace Xv6.Grading.Judging;

/// <summary>Turns verdicts into marks, and knows which earlier verdicts still stand.</summary>
/// <param name="rubric">The rubric.</param>
/// <param name="environment">A hash of all that a verdict depends on, other than the check and the submission.</param>
/// <param name="commands">Writes the commands that show a fault again.</param>
internal sealed class CheckScorer(Rubric rubric, string environment, ReproduceCommands commands)
{
    private readonly Dictionary<string, string> fingerprints = Fingerprints(rubric, environment);

    /// <summary>The earlier result for the check, if it was run and judged as it would be now.</summary>
    public CheckResult? Reusable(Check check, SubmissionResult? earlier) =>
        earlier?.Checks.FirstOrDefault(result => result.Id == check.Id && result.Fingerprint == fingerprints[check.Id]);

    public CheckResult Score(Check check, Verdict verdict) =>
        new()
        {
            Id = check.Id,
            Title = check.Title,
            Status = check is ManualCheck ? CheckStatus.Manual
                : verdict.Credit == 1 ? CheckStatus.Passed
                : verdict.Credit == 0 || check is WarningCheck ? CheckStatus.Failed
                : CheckStatus.Partial,
            Score = check.Score(verdict.Credit),
            MaxScore = check.MaxScore,
            Message = verdict.Message,
            Hidden = check.Hidden,
            Expected = verdict.Expected,
            Reproduce = verdict.Credit == 1 || check is ManualCheck ? null : commands.For(check),
            Evidence = verdict.Evidence,
            Credit = verdict.Credit,
            Fingerprint = fingerprints[check.Id],
        };

    /// <summary>A check that is not judged. Its command shows the fault of a check that it needs.</summary>
    public CheckResult Skip(Check check, IReadOnlyList<CheckResult> unmet) =>
        Score(check, Verdict.Skipped(unmet, check.NeedsAny)) with
        {
            Status = CheckStatus.Skipped,
            Reproduce = unmet.FirstOrDefault(need => !need.Hidden)?.Reproduce,
        };

    /// <summary>The same verdict, with the rubric's present title and points.</summary>
    public CheckResult Rescore(Check check, CheckResult earlier)
    {
        var result = Score(check, new Verdict(earlier.Credit, earlier.Message, earlier.Expected, earlier.Evidence));
        return earlier.Status == CheckStatus.Skipped
            ? result with { Status = CheckStatus.Skipped, Reproduce = earlier.Reproduce }
            : result;
    }

    private static Dictionary<string, string> Fingerprints(Rubric rubric, string environment)
    {
        var probes = rubric.Checks.SelectMany(check => check.Programs).Select(program => program.Probe).Distinct()
            .ToDictionary(name => name, rubric.Probes.Fingerprint);
        IEnumerable<string> ProbesOf(Check check) =>
            check.Programs.Select(program => probes[program.Probe]).Concat(check.Needs.SelectMany(ProbesOf));

        // A cause is found from what a check observes, and that is not saved.
        IEnumerable<string> CausesOf(Check check) => rubric.Causes
            .Where(rule => rule.Checks.Concat(rule.Explains).Contains(check)).Select(rule => rule.Definition);
        return rubric.Checks.ToDictionary(
            check => check.Id,
            check => Artifact.Hash([environment, check.Definition, .. ProbesOf(check), .. CausesOf(check)]));
    }
}
