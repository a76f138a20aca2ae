using System.Collections.Concurrent;
using Xv6.Grading.Assignments;
using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Rubrics;
using Xv6.Grading.Sanity;
using Xv6.Runner;
using Xv6.Toolchain.Submissions;

namespace Xv6.Grading.Judging;

/// <summary>Gives verdicts on one submission's build.</summary>
/// <param name="build">The submission, built for every policy that a check names.</param>
/// <param name="checks">All that may be asked for.</param>
/// <param name="probes">The compiled probes, by name.</param>
/// <param name="machines">Where to boot it.</param>
internal sealed class SubmissionJudge(
    SubmissionBuild build,
    IReadOnlyList<Check> checks,
    IReadOnlyDictionary<string, TrustedObject> probes,
    MachinePool machines)
{
    // A fault that shows under two policies is not the fault of either.
    private const int MostCrashes = 2;

    private static readonly GuestProgram Idle = new("say");

    private readonly ConcurrentDictionary<Policy, Lazy<Task<LinkedSystem>>> systems = new();
    private readonly ConcurrentDictionary<object, Lazy<Task<HashSet<string>>>> sharedBoots = new();

    /// <summary>What it may run, whatever the checks are.</summary>
    public static IEnumerable<GuestProgram> OwnPrograms => [GuestLauncher.Init, Idle];

    /// <summary>Whether a check passes on the boot that it shares with others, if it has one.</summary>
    public async Task<bool> PassesOnSharedBootAsync(Check check, CancellationToken cancellation)
    {
        if (check is not BehaviourCheck behaviour
            || SharedBoot.KeyOf(behaviour) is not { } key
            || build[check.Policies[0].Build] is VariantBuild.Failed)
        {
            return false;
        }

        async Task<HashSet<string>> TryAsync() => await SharedBoot.TryAsync(
            [.. checks.OfType<BehaviourCheck>().Where(other => key.Equals(SharedBoot.KeyOf(other)))],
            await LinkedSystemAsync(check.Policies[0], cancellation),
            machines,
            cancellation);
        return (await sharedBoots.GetOrAdd(key, _ => new(TryAsync)).Value).Contains(check.Id);
    }

    /// <summary>Judges a check by itself.</summary>
    public Task<Verdict> JudgeAsync(Check check, CancellationToken cancellation) =>
        check is BehaviourCheck behaviour
            ? JudgeBehaviourAsync(behaviour, cancellation)
            : Task.FromResult(JudgeWarnings((WarningCheck)check));

    private Task<LinkedSystem> LinkedSystemAsync(Policy policy, CancellationToken cancellation) =>
        systems.GetOrAdd(policy, _ => new(() => LinkAsync(policy, cancellation))).Value;

    private Verdict JudgeWarnings(WarningCheck check)
    {
        var warnings = check
            .Policies.Select(policy => build[policy.Build])
            .OfType<VariantBuild.Bootable>()
            .SelectMany(built => built.NewWarnings)
            .Distinct()
            .ToList();
        return warnings.Count == 0
            ? Verdict.Passed
            : Verdict.Lost(
                1 - (Math.Min(warnings.Count * check.Each, check.Most) / check.Most),
                $"{warnings.Count} new, of which the first is {warnings[0]}",
                "the compiler gives no warning that it does not give for the base",
                new() { BuildLog = string.Join('\n', warnings) });
    }

    /// <summary>
    /// Tries each policy until a kernel survives, and reports the first failure unless that one does better.
    /// </summary>
    private async Task<Verdict> JudgeBehaviourAsync(BehaviourCheck check, CancellationToken cancellation)
    {
        var (failures, crashes) = (new List<Verdict>(), 0);
        var built = check.Policies.Where(policy => build[policy.Build] is VariantBuild.Bootable);
        foreach (var policy in built.TakeWhile(_ => crashes < MostCrashes))
        {
            var system = await LinkedSystemAsync(policy, cancellation);
            try
            {
                var verdict = Verdict.Of(
                    await check.Test.RunAsync(new GuestLauncher(system, check.Conditions, machines), cancellation),
                    check.Partial);
                return verdict.Credit == 0 && crashes > 0 ? failures[0] : verdict;
            }
            catch (TestAbortedException obstacle)
            {
                failures.Add(Verdict.Lost(0, obstacle.Message, check.Title, obstacle.Evidence));
            }
            catch (GuestException crash)
            {
                crashes += await StartsAsync(system, cancellation) ? 1 : 0;
                failures.Add(Crashed(crash, check.Test, system));
            }
        }

        // What a kernel that ran did wrong says more than that another did not build.
        return failures.FirstOrDefault() ?? Unbuilt((VariantBuild.Failed)build[check.Policies[0].Build]);
    }

    private static Verdict Unbuilt(VariantBuild.Failed failed) => Verdict.Lost(
        0,
        $"under {failed.Variant}: {failed.Failure.Message}",
        $"it builds with: make qemu {failed.Variant.Setting}".TrimEnd(),
        new() { BuildLog = failed.Failure.Log });

    private static Verdict Crashed(GuestException crash, IGuestTest test, LinkedSystem system) => Verdict.Lost(
        0,
        $"under {system.Policy}: {crash.Message}",
        crash.Fault != GuestFault.Hang ? "the system keeps running until the check is done"
            : test is ShellTest ? "the shell takes each line, and comes back to its prompt"
            : "every process that can run gets the CPU, until the check is done",
        new()
        {
            Stack = crash.Frames.Count > 0 ? [.. crash.Frames.Select(frame => frame.ToString())] : null,
            Transcript = test.Outline + Observation.Of(crash.Transcript, system.Secret).Text,
        });

    /// <summary>Whether the kernel can run a program at all. One that cannot says nothing about any check.</summary>
    private async Task<bool> StartsAsync(LinkedSystem system, CancellationToken cancellation)
    {
        try
        {
            await new GuestLauncher(system, Conditions.Fast, machines).ObserveAsync(new(Idle, ""), cancellation);
            return true;
        }
        catch (Exception e) when (e is GuestException or TestAbortedException)
        {
            return false;
        }
    }

    private async Task<LinkedSystem> LinkAsync(Policy policy, CancellationToken cancellation)
    {
        var programs = checks
            .OfType<BehaviourCheck>()
            .Where(check => check.Policies.Contains(policy))
            .SelectMany(check => check.Test.Programs)
            .Concat(OwnPrograms)
            .Distinct()
            .ToList();
        var requests = programs.ConvertAll<LinkRequest>(program =>
            program.Watched is null
                ? new LinkRequest.Probe(probes[program.Probe])
                : new LinkRequest.Relink(program.Watched, probes[program.Probe], SanityTest.WatchedCalls));
        return new LinkedSystem(
            policy,
            (VariantBuild.Bootable)build[policy.Build],
            programs.Zip(await build.LinkAsync(policy.Build, requests, cancellation)).ToDictionary());
    }
}
