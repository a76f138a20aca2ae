using System.Collections.Concurrent;
using Xv6.Grading.Causes;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Results;
using Xv6.Grading.Rubrics;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Runner;
using Xv6.Scheduling.Policies;
using Xv6.Toolchain;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Submissions;
using Xv6.Toolchain.Targets;

namespace Xv6.Grading.Judging;

/// <summary>Builds a tree in the sandbox, boots it with probes, and marks it by a rubric.</summary>
/// <remarks>
/// One grader serves all the submissions that have one base. It builds that base and compiles the probes once. For
/// each submission it then starts every check at once, and each waits for the checks that it needs and for a machine.
/// </remarks>
internal sealed class TreeGrader(
    GraderOptions options,
    Rubric rubric,
    IReadOnlyList<Check> chosen,
    SubmissionBuilder builder,
    IReadOnlyDictionary<string, TrustedObject> probes,
    Sandbox sandbox) : ITreeGrader
{
    private readonly CheckScorer scorer = new(rubric, EnvironmentHash(), new(options));
    private readonly ConcurrentDictionary<string, bool> basePasses = new();
    private readonly HashSet<string> chosenIds = [.. chosen.Select(check => check.Id)];

    public string Title => rubric.Assignment.Title;

    public decimal MaxScore => chosen.Sum(check => check.MaxScore);

    /// <summary>The tree that patches apply to. It is never changed.</summary>
    public string BaseDirectory { get; } = Path.GetFullPath(options.Base);

    /// <summary>What the rubric's author should mend.</summary>
    public IReadOnlyList<string> RubricWarnings => rubric.Warnings;

    public static async Task<TreeGrader> CreateAsync(GraderOptions options, CancellationToken cancellation)
    {
        var assignment = options.Assignment;
        var rubric = RubricReader.Read(assignment);
        var chosen = Choose(rubric, options.Only ?? "");
        var target = assignment.RequireSupported(Target.ForFolder(options.Base));
        var sandbox = options.Sandboxed
            ? await Sandbox.CreateAsync([BundledFiles.Root, assignment.Folder, .. options.Secrets], cancellation)
            : Sandbox.LimitsOnly;
        var builder = await SubmissionBuilder.CreateAsync(
            Path.GetFullPath(options.Base), assignment.Builds, sandbox, new(), cancellation);

        var names = WithNeeds(chosen).SelectMany(check => check.Programs)
            .Concat(target.HasUsualTick ? [] : [GuestProgram.Tick])
            .Select(program => program.Probe).Distinct().ToList();
        var compiled = await Task.WhenAll(
            names.Select(name => rubric.Probes.CompileAsync(name, builder, cancellation)));
        return new TreeGrader(options, rubric, chosen, builder, names.Zip(compiled).ToDictionary(), sandbox);
    }

    public bool Covers(SubmissionResult earlier) =>
        earlier.Status == SubmissionStatus.Graded && chosen.All(check => scorer.Reusable(check, earlier) is not null);

    public SubmissionResult Rescore(SubmissionResult earlier)
    {
        var results = chosen.Select(check => scorer.Rescore(check, scorer.Reusable(check, earlier)!)).ToList();
        var causes = new CauseSheet(results);
        causes.Keep(earlier.Causes, stillStands: _ => true);
        return Total(earlier.Id, results) with
        {
            Notes = earlier.Notes,
            Flags = earlier.Flags,
            Causes = causes.Total(chosenIds),
        };
    }

    public async Task<SubmissionResult> GradeAsync(
        string id, string tree, SubmissionResult? earlier, CancellationToken cancellation)
    {
        var checks = WithNeeds(chosen);
        var open = checks.FindAll(check => scorer.Reusable(check, earlier) is null);
        SubmissionBuild build;
        try
        {
            build = await builder.BuildAsync(tree, BuildsFor(open), cancellation);
        }
        catch (InputException unreadable)
        {
            return Total(id, []) with
            {
                Status = SubmissionStatus.Rejected,
                Score = null,
                Message = unreadable.Message,
            };
        }

        using var disposal = build;
        await using var machines = new MachinePool(sandbox);
        var judge = new SubmissionJudge(build, open, probes, machines);
        var results = new Dictionary<string, Task<CheckResult>>();
        foreach (var check in checks)
        {
            results[check.Id] = scorer.Reusable(check, earlier) is { } kept
                ? Task.FromResult(scorer.Rescore(check, kept))
                : ScoreAsync(check, [.. check.Needs.Select(need => results[need.Id])], build, judge, cancellation);
        }

        var causes = new CauseSheet(await Task.WhenAll(results.Values));
        causes.Keep(earlier?.Causes ?? [], stillStands: check => !open.Exists(each => each.Id == check));
        var finder = new CauseFinder(rubric, checks, build.Variants, judge.Observations, causes);
        await Task.WhenAll(finder.WantedDiagnostics.Select(diagnostic => judge.JudgeAsync(diagnostic, cancellation)));
        finder.Find(judge.HangsAtBoot);

        // Verdicts that are reused keep what was remarked when they were reached.
        var reused = open.Count < checks.Count ? earlier : null;
        var workarounds = build.Variants.OfType<VariantBuild.Bootable>().SelectMany(built => built.System.Notes);
        return Total(id, await Task.WhenAll(chosen.Select(check => results[check.Id]))) with
        {
            Notes = [.. workarounds.Union(judge.Remarks.Notes).Union(reused?.Notes ?? [])],
            Flags = [.. Doubts(build, judge).Union(judge.Remarks.Flags).Union(reused?.Flags ?? [])],
            Causes = causes.Total(chosenIds),
        };
    }

    private static List<Check> Choose(Rubric rubric, string prefix)
    {
        var known = string.Join(' ', rubric.Checks.Select(check => $"{check.Id.Split('.')[0]}.").Distinct());
        var chosen = rubric.Checks.Where(check => check.Id.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));
        return chosen.Any()
            ? [.. chosen]
            : throw new InputException($"No check's id starts with '{prefix}'. They start with: {known}");
    }

    /// <summary>The checks, each after all that it needs.</summary>
    private static List<Check> WithNeeds(IEnumerable<Check> checks) =>
        [.. checks.SelectMany(check => WithNeeds(check.Needs).Append(check)).DistinctBy(check => check.Id)];

    private static List<BuildVariant> BuildsFor(IEnumerable<Check> checks) =>
        [.. checks.SelectMany(check => check.Policies).Select(policy => policy.Build).Distinct()];

    /// <summary>
    /// Changes with the code that builds, boots and judges. Not with the base: a class may mix handouts, and its shards
    /// are merged only if all their fingerprints agree. Verdicts are saved apart for each base.
    /// </summary>
    private static string EnvironmentHash()
    {
        Type[] parts = [typeof(TreeGrader), typeof(Machine), typeof(BuildVariant), typeof(PolicyModel)];
        return Artifact.Hash([.. parts.Select(type => $"{type.Module.ModuleVersionId}")]);
    }

    /// <summary>Reasons to think that the marks may not be the student's doing.</summary>
    private static IEnumerable<string> Doubts(SubmissionBuild build, SubmissionJudge judge)
    {
        if (!build.ComesFromBase)
        {
            yield return "The tree does not come from the base, so nothing was deducted for warnings. If the "
                + "course has a tree of its own, give it with --base.";
        }

        var failed = build.Variants.OfType<VariantBuild.Failed>().ToList();
        if (failed is [var first, ..] && failed.Count == build.Variants.Count)
        {
            yield return $"It builds under no policy, so nothing could be judged: {first.Failure.Message}";
        }

        if (judge.NoKernelStarts)
        {
            yield return "It builds, but no kernel gets as far as running a program, so nothing could be judged.";
        }
        else if (judge.HangsAtBoot.Count > 0)
        {
            yield return $"Under {string.Join(", ", judge.HangsAtBoot)} it hangs while it boots. That can be a race "
                + "which a slower disk hides from the student, such as a lost wake-up.";
        }
    }

    private SubmissionResult Total(string id, IReadOnlyList<CheckResult> results) =>
        new()
        {
            Id = id,
            Status = SubmissionStatus.Graded,
            Score = Math.Max(0, (decimal)(double)results.Sum(result => result.Score)),
            MaxScore = MaxScore,
            Checks = results,
        };

    private async Task<CheckResult> ScoreAsync(
        Check check,
        Task<CheckResult>[] needs,
        SubmissionBuild build,
        SubmissionJudge judge,
        CancellationToken cancellation)
    {
        await Task.Yield();
        var passes = await judge.PassesOnSharedBootAsync(check, cancellation);
        var unmet = (await Task.WhenAll(needs)).Where(need => need.Status != CheckStatus.Passed).ToList();
        if (unmet.Count > 0 && (!check.NeedsAny || unmet.Count == needs.Length))
        {
            return scorer.Skip(check, unmet);
        }

        var verdict = passes ? Verdict.Passed : await judge.JudgeAsync(check, cancellation);
        if (verdict.Credit < 1 && check is BehaviourCheck behaviour && behaviour.Waivers.Contains(Waiver.BaseFails))
        {
            if (!build.ComesFromBase)
            {
                verdict = Verdict.Waived("the tree's own base, which is not known, may behave in the same way");
            }
            else if (!await BasePassesAsync(check, cancellation))
            {
                verdict = Verdict.Waived("the base behaves in the same way");
            }
        }

        return scorer.Score(check, verdict);
    }

    private async Task<bool> BasePassesAsync(Check check, CancellationToken cancellation)
    {
        if (!basePasses.TryGetValue(check.Id, out var passes))
        {
            using var build = await builder.BuildAsync(BaseDirectory, BuildsFor([check]), cancellation);
            await using var machines = new MachinePool(sandbox);
            var verdict = await new SubmissionJudge(build, [check], probes, machines).JudgeAsync(check, cancellation);
            passes = verdict is { Credit: 1, IsWaived: false };
            basePasses[check.Id] = passes;
        }

        return passes;
    }
}
