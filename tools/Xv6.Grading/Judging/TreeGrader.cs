using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Results;
using Xv6.Grading.Rubrics;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Runner;
using Xv6.Scheduling.Policies;
using Xv6.Toolchain;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Submissions;

namespace Xv6.Grading.Judging;

/// <summary>Builds a tree in the sandbox, boots it with probes, and marks it by a rubric.</summary>
internal sealed class TreeGrader : ITreeGrader, IDisposable
{
    private readonly ScratchDirectory scratch;
    private readonly MarkSheet sheet;
    private readonly SubmissionBuilder builder;
    private readonly IReadOnlyDictionary<string, TrustedObject> probes;
    private readonly MachinePool machines;

    private TreeGrader(
        ScratchDirectory scratch,
        MarkSheet sheet,
        SubmissionBuilder builder,
        IReadOnlyDictionary<string, TrustedObject> probes,
        Sandbox sandbox) =>
        (this.scratch, this.sheet, this.builder, this.probes, machines) = (
            scratch,
            sheet,
            builder,
            probes,
            new(sandbox));

    public required string Title { get; init; }

    /// <summary>The tree that patches apply to. It is never changed.</summary>
    public required string BaseDirectory { get; init; }

    public decimal MaxScore => sheet.MaxScore;

    public static async Task<TreeGrader> CreateAsync(GraderOptions options, CancellationToken cancellation)
    {
        var assignment = options.Assignment;
        var rubric = RubricReader.Read(assignment);
        var checks = Select(rubric, options.Only ?? "");
        var scratch = new ScratchDirectory();
        try
        {
            var sandbox = options.Sandboxed
                ? await Sandbox.CreateAsync([BundledFiles.Root, assignment.Folder, .. options.Secrets], cancellation)
                : Sandbox.LimitsOnly;
            var baseDirectory = Path.GetFullPath(options.Base);
            var builder = await SubmissionBuilder.CreateAsync(baseDirectory, assignment.Builds, sandbox, new(), cancellation);
            var names = WithNeeds(checks)
                .OfType<BehaviourCheck>()
                .SelectMany(check => check.Test.Programs)
                .Concat(SubmissionJudge.OwnPrograms)
                .Select(program => program.Probe)
                .Distinct()
                .ToList();
            var probes = names
                .Zip(await Task.WhenAll(names.Select(name => rubric.Probes.CompileAsync(name, builder, cancellation))))
                .ToDictionary();
            var sheet = new MarkSheet(rubric, checks, Circumstances(baseDirectory), CommandOptions(options));
            return new TreeGrader(scratch, sheet, builder, probes, sandbox)
            {
                Title = assignment.Title,
                BaseDirectory = baseDirectory,
            };
        }
        catch
        {
            scratch.Dispose();
            throw;
        }
    }

    public bool Covers(SubmissionResult earlier) =>
        earlier.Status == SubmissionStatus.Graded
        && sheet.Checks.All(check => sheet.Reusable(check, earlier) is not null);

    public SubmissionResult Rescore(SubmissionResult earlier) =>
        sheet.Total(
            earlier.Id,
            [.. sheet.Checks.Select(check => sheet.Remark(check, sheet.Reusable(check, earlier)!))],
            earlier.Notes);

    public async Task<SubmissionResult> GradeAsync(
        string id,
        string tree,
        SubmissionResult? earlier,
        CancellationToken cancellation)
    {
        var checks = WithNeeds(sheet.Checks);
        var open = checks.FindAll(check => sheet.Reusable(check, earlier) is null);
        SubmissionBuild build;
        try
        {
            build = await builder.BuildAsync(
                tree,
                [.. open.SelectMany(check => check.Policies).Select(policy => policy.Build).Distinct()],
                cancellation);
        }
        catch (InputException unreadable)
        {
            return new()
            {
                Id = id,
                Status = SubmissionStatus.Rejected,
                Score = null,
                MaxScore = MaxScore,
                Message = unreadable.Message,
            };
        }

        using var disposal = build;
        var judge = new SubmissionJudge(build, open, probes, machines);

        // All checks start at once. Each waits for those that it needs, and for a machine.
        var results = new Dictionary<string, Task<CheckResult>>();
        foreach (var check in checks)
        {
            results[check.Id] = sheet.Reusable(check, earlier) is { } kept
                ? Task.FromResult(sheet.Remark(check, kept))
                : MarkAsync(check, [.. check.Needs.Select(need => results[need.Id])], judge, cancellation);
        }

        await Task.WhenAll(results.Values);
        var allowances = build.Variants.OfType<VariantBuild.Bootable>().SelectMany(built => built.System.Notes);
        return sheet.Total(
            id,
            await Task.WhenAll(sheet.Checks.Select(check => results[check.Id])),
            [.. allowances.Distinct()]);
    }

    public void Dispose()
    {
        machines.Dispose();
        scratch.Dispose();
    }

    private static List<Check> Select(Rubric rubric, string prefix)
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

    /// <summary>Changes with the base, and with the code that builds, boots and judges.</summary>
    private static string Circumstances(string baseDirectory) =>
        Artifact.Hash([
            .. new[] { typeof(TreeGrader), typeof(Machine), typeof(BuildVariant), typeof(PolicyModel) }.Select(type =>
                $"{type.Module.ModuleVersionId}"),
            .. Artifact.Describe(SourceTree.Load(baseDirectory, isTrusted: true).Files),
        ]);

    // The staff's paths mean nothing on a student's machine, so they are only named.
    private static string CommandOptions(GraderOptions options) =>
        (options.BaseIsHandout ? "" : " --base \"$BASE\"")
        + (options.Assignment.Folder == AssignmentFolders.Default ? "" : " --assignment \"$ASSIGNMENT\"");

    private async Task<CheckResult> MarkAsync(
        Check check,
        Task<CheckResult>[] needs,
        SubmissionJudge judge,
        CancellationToken cancellation)
    {
        await Task.Yield();
        var passes = await judge.PassesOnSharedBootAsync(check, cancellation);
        var unmet = (await Task.WhenAll(needs)).Where(need => need.Status != CheckStatus.Passed).ToList();
        if (unmet.Count > 0 && (!check.NeedsAny || unmet.Count == needs.Length))
        {
            return sheet.Mark(check, Verdict.Unjudged(unmet, check.NeedsAny), skipped: true);
        }

        return sheet.Mark(check, passes ? Verdict.Passed : await judge.JudgeAsync(check, cancellation));
    }
}
