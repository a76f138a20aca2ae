using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Rubrics;
using Xv6.Runner;

namespace Xv6.Grading.Judging;

/// <summary>Tries several checks on one machine, because a boot costs more than most checks do.</summary>
/// <remarks>
/// Only a pass counts here. Any other check is then run on a machine of its own, so what one check leaves behind can
/// never cost another its marks.
/// </remarks>
internal static class SharedBoot
{
    /// <summary>Checks with equal keys can share a boot. One with none cannot.</summary>
    public static object? KeyOf(BehaviourCheck check) =>
        check.Test is ShellTest { Boot: null }
            ? null
            : (check.Policies[0], check.Conditions.Shift, check.Conditions.Cpus, (check.Test as ShellTest)?.Boot);

    /// <summary>Returns the ids of the checks that passed.</summary>
    public static async Task<HashSet<string>> TryAsync(
        IReadOnlyList<BehaviourCheck> checks,
        LinkedSystem system,
        MachinePool machines,
        CancellationToken cancellation)
    {
        checks = [.. checks.Where(check => check.Test.Programs.All(system.Has))];
        if (checks.Count < 2)
        {
            return [];
        }

        var slowest = checks.MaxBy(check => check.Conditions.TimeLimit)!.Conditions;
        var launcher = new GuestLauncher(system, slowest, machines) { RetriesHangs = false };
        return checks[0].Test is ShellTest
            ? await TrySessionsAsync(checks, launcher, cancellation)
            : await TryProbesAsync(checks, launcher, cancellation);
    }

    private static async Task<HashSet<string>> TryProbesAsync(
        IReadOnlyList<BehaviourCheck> checks,
        GuestLauncher launcher,
        CancellationToken cancellation)
    {
        var runs = checks.GroupBy(check => ((ProbeTest)check.Test).RunFor(launcher)).Take(GuestLauncher.MostProbes).ToList();
        var observations = new List<Observation>();
        await AsFarAsItGoesAsync(
            launcher.ObserveInTurnAsync([.. runs.Select(run => run.Key)], observations, cancellation));
        return
        [
            .. runs.Zip(observations)
                .SelectMany(run =>
                    run.First.Where(check => Passes((ProbeTest)check.Test, run.Second)).Select(check => check.Id)),
        ];

        bool Passes(ProbeTest test, Observation observation)
        {
            try
            {
                return test.Assess(observation, launcher).All(finding => finding.Met);
            }
            catch (TestAbortedException)
            {
                return false;
            }
        }
    }

    private static async Task<HashSet<string>> TrySessionsAsync(
        IReadOnlyList<BehaviourCheck> checks,
        GuestLauncher launcher,
        CancellationToken cancellation)
    {
        var findings = new List<IReadOnlyList<Finding>>();
        await AsFarAsItGoesAsync(
            ShellTest.RunInTurnAsync(
                [.. checks.Select(check => (ShellTest)check.Test)],
                launcher,
                findings,
                cancellation));
        return
        [
            .. checks.Zip(findings).Where(run => run.Second.All(finding => finding.Met)).Select(run => run.First.Id),
        ];
    }

    private static async Task AsFarAsItGoesAsync(Task work)
    {
        try
        {
            await work;
        }
        catch (Exception e) when (e is GuestException or TestAbortedException)
        {
            // The checks that were not reached get machines of their own.
        }
    }
}
