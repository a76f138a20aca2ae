using Xv6.Grading.Results;
using Xv6.Grading.Rubrics;
using Xv6.Toolchain.Steps;

namespace Xv6.Grading.Judging;

/// <summary>Turns verdicts into marks, and knows which earlier verdicts still stand.</summary>
internal sealed class MarkSheet
{
    private readonly Dictionary<string, string> fingerprints;
    private readonly string options;

    /// <param name="rubric">The rubric.</param>
    /// <param name="checks">The checks to list and count.</param>
    /// <param name="circumstances">Identifies all else that a verdict depends on.</param>
    /// <param name="options">What a command needs in order to grade as this does.</param>
    public MarkSheet(Rubric rubric, IReadOnlyList<Check> checks, string circumstances, string options)
    {
        IEnumerable<string> Probes(Check check) =>
            ((check as BehaviourCheck)?.Test.Programs ?? [])
                .Select(program => rubric.Probes.Fingerprint(program.Probe))
                .Concat(check.Needs.SelectMany(Probes));
        (Checks, this.options) = (checks, options);
        fingerprints = rubric.Checks.ToDictionary(
            check => check.Id,
            check => Artifact.Hash([circumstances, check.Definition, .. Probes(check)]));
    }

    public IReadOnlyList<Check> Checks { get; }

    public decimal MaxScore => Checks.Sum(check => check.MaxScore);

    /// <summary>The earlier result for the check, if it was run and judged as it would be now.</summary>
    public CheckResult? Reusable(Check check, SubmissionResult? earlier) =>
        earlier?.Checks.FirstOrDefault(result => result.Id == check.Id && result.Fingerprint == fingerprints[check.Id]);

    public CheckResult Mark(Check check, Verdict verdict, bool skipped = false) =>
        new()
        {
            Id = check.Id,
            Title = check.Title,
            Status =
                skipped ? CheckStatus.Skipped
                : verdict.Credit == 1 ? CheckStatus.Passed
                : verdict.Credit == 0 || check is WarningCheck ? CheckStatus.Failed
                : CheckStatus.Partial,
            Score = check.Score(verdict.Credit),
            MaxScore = check.MaxScore,
            Message = verdict.Message,
            Hidden = check.Hidden,
            Expected = verdict.Expected,
            Reproduce =
                verdict.Credit == 1 ? null : $"xv6 grade . --only {check.Id}{options} --out /tmp/xv6-{check.Id}",
            Evidence = verdict.Evidence,
            Credit = verdict.Credit,
            Fingerprint = fingerprints[check.Id],
        };

    /// <summary>The same verdict, with the rubric's present title and points.</summary>
    public CheckResult Remark(Check check, CheckResult earlier) =>
        Mark(
            check,
            new Verdict(earlier.Credit, earlier.Message, earlier.Expected, earlier.Evidence),
            earlier.Status == CheckStatus.Skipped);

    public SubmissionResult Total(string id, IReadOnlyList<CheckResult> results, IReadOnlyList<string> notes) =>
        new()
        {
            Id = id,
            Status = SubmissionStatus.Graded,
            Score = Math.Max(0, (decimal)(double)results.Sum(result => result.Score)),
            MaxScore = MaxScore,
            Notes = notes,
            Checks = results,
        };
}
