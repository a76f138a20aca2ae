using System.Collections.Concurrent;
using Xv6.Grading.Assignments;
using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Rubrics;
using Xv6.Grading.Shell;
using Xv6.Runner;
using Xv6.Toolchain.Submissions;

namespace Xv6.Grading.Judging;

/// <summary>Gives verdicts on one submission's build.</summary>
/// <remarks>
/// A fault should be charged once. A check that is not about one policy is therefore tried under each of its policies
/// in turn, until a kernel survives it, so that one broken scheduler does not cost the marks for the shell or for
/// wait2.
/// </remarks>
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
    // A crash that shows under two policies is not the fault of either.
    private const int MostCrashes = 2;

    private readonly ConcurrentDictionary<object, Lazy<Task<LinkedSystem>>> systems = new();
    private readonly ConcurrentDictionary<object, Lazy<Task<HashSet<string>>>> sharedBoots = new();
    private readonly ConcurrentDictionary<object, bool> hasStarted = new();
    private readonly ConcurrentDictionary<Policy, bool> hangsAtBoot = new();

    public StaffRemarks Remarks { get; } = new();

    public ProbeObservations Observations { get; } = [];

    /// <summary>Whether kernels were booted, and every one of them crashed before it could run a program.</summary>
    public bool NoKernelStarts =>
        !systems.IsEmpty && systems.Keys.All(image => !hasStarted.GetValueOrDefault(image, defaultValue: true));

    /// <summary>The policies under which the kernel stopped, with no panic, before it could run a program.</summary>
    public IReadOnlyList<Policy> HangsAtBoot =>
        [.. hangsAtBoot.Keys.OrderBy(policy => policy.Name, StringComparer.Ordinal)];

    /// <summary>Whether a check passes on the boot that it shares with others, if it has one.</summary>
    public async Task<bool> PassesOnSharedBootAsync(Check check, CancellationToken cancellation)
    {
        if (check is not BehaviourCheck behaviour
            || SharedBoot.KeyOf(behaviour) is not { } key
            || build[check.Policies[0].Build] is VariantBuild.Failed)
        {
            return false;
        }

        var image = ImageOf(check.Policies[0]);
        var sharing = checks.OfType<BehaviourCheck>()
            .Where(other => key.Equals(SharedBoot.KeyOf(other)) && image.Equals(ImageOf(other.Policies[0])));
        return (await sharedBoots.GetOrAdd((image, key), _ => new(TryAsync)).Value).Contains(check.Id);

        async Task<HashSet<string>> TryAsync() => await SharedBoot.TryAsync(
            [.. sharing], await SystemAsync(check.Policies[0], cancellation), machines, cancellation);
    }

    /// <summary>Judges a check by itself.</summary>
    public async Task<Verdict> JudgeAsync(Check check, CancellationToken cancellation) => check switch
    {
        BehaviourCheck behaviour => await JudgeBehaviourAsync(behaviour, cancellation),
        WarningCheck warnings => JudgeWarnings(warnings),
        _ => new(0, "staff will mark this"),
    };

    private static Verdict NotBuilt(VariantBuild.Failed failed) => Verdict.Lost(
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
            Scenario = test.Outline,
            Transcript = Observation.Of(crash.Transcript, system.Secret).Text,
        });

    private static Waiver? WaiverFor(GuestFault fault) => fault switch
    {
        GuestFault.Panic or GuestFault.Reset => Waiver.Panic,
        GuestFault.Hang => Waiver.Hang,
        GuestFault.Flood => Waiver.Flood,
        _ => null,
    };

    private Verdict JudgeWarnings(WarningCheck check)
    {
        var warnings = check.Policies.Select(policy => build[policy.Build])
            .OfType<VariantBuild.Bootable>()
            .SelectMany(built => built.NewWarnings)
            .Distinct()
            .ToList();
        if (warnings.Count == 0)
        {
            return Verdict.Passed;
        }

        if (!build.ComesFromBase)
        {
            return Verdict.Waived("the tree does not come from the base, so its own warnings cannot be told apart");
        }

        return Verdict.Lost(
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
        var failures = new List<Verdict>();
        var crashes = 0;
        var built = check.Policies.Where(policy => build[policy.Build] is VariantBuild.Bootable);
        foreach (var policy in built.TakeWhile(_ => crashes < MostCrashes))
        {
            var system = await SystemAsync(policy, cancellation);
            var launcher = new GuestLauncher(system, check.Settings, machines);
            try
            {
                var findings = await check.Test.RunAsync(launcher, cancellation);
                var verdict = Verdict.Of(findings, check.Partial);
                return verdict.Credit == 0 && crashes > 0 ? failures[0] : verdict;
            }
            catch (TestInconclusiveException doubt)
            {
                Remarks.Flag($"{check.Id} was given its points without a verdict, because {doubt.Message}.");
                return Verdict.Waived(doubt.Message);
            }
            catch (TestAbortedException obstacle)
            {
                failures.Add(Verdict.Lost(0, obstacle.Message, check.Title, obstacle.Evidence));
            }
            catch (GuestException crash)
            {
                var starts = await launcher.StartsAsync(cancellation);
                hasStarted[ImageOf(policy)] = starts;
                if (!starts && crash.Fault == GuestFault.Hang)
                {
                    hangsAtBoot[policy] = true;
                }

                if (starts && WaiverFor(crash.Fault) is { } waiver && check.Waivers.Contains(waiver))
                {
                    return Verdict.Waived($"it could not be run to its end under {policy}: {crash.Message}");
                }

                crashes += starts ? 1 : 0;
                failures.Add(Crashed(crash, check.Test, system));
            }
        }

        // What a kernel that ran did wrong says more than that another did not build.
        return failures.FirstOrDefault() ?? NotBuilt((VariantBuild.Failed)build[check.Policies[0].Build]);
    }

    /// <summary>Equal for policies under which the very same system boots, as when a tree ignores the flag.</summary>
    private object ImageOf(Policy policy) =>
        build[policy.Build] is VariantBuild.Bootable built ? (built.Hash, policy.Call) : policy;

    private async Task<LinkedSystem> SystemAsync(Policy policy, CancellationToken cancellation)
    {
        var system = await systems.GetOrAdd(ImageOf(policy), _ => new(() => LinkAsync(policy, cancellation))).Value;
        return system with { Policy = policy };
    }

    private async Task<LinkedSystem> LinkAsync(Policy policy, CancellationToken cancellation)
    {
        var programs = checks.Where(check => check.Policies.Select(ImageOf).Contains(ImageOf(policy)))
            .SelectMany(check => check.Programs)
            .Concat(probes.ContainsKey(GuestProgram.Tick.Probe) ? [GuestProgram.Tick] : [])
            .Distinct()
            .ToList();
        var requests = programs.ConvertAll(program => program.ToLinkRequest(probes[program.Probe]));
        var results = await build.LinkAsync(policy.Build, requests, cancellation);
        foreach (var note in results.Select(result => result.Note).OfType<string>())
        {
            Remarks.Note(note);
        }

        var bootable = (VariantBuild.Bootable)build[policy.Build];
        return new LinkedSystem(policy, bootable, programs.Zip(results).ToDictionary(), Remarks, Observations);
    }
}
