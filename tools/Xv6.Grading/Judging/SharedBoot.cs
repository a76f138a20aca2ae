using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Rubrics;
using Xv6.Grading.Shell;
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
    /// <remarks>
    /// A check with a time limit of minutes is left out: it is long, so it should not start until its needs are met.
    /// </remarks>
    public static object? KeyOf(BehaviourCheck check) =>
        check.Test is ShellTest { Boot: null } || check.Settings.TimeLimit > TimeSpan.FromMinutes(1)
            ? null
            : (check.Policies[0], check.Settings with { TimeLimit = default }, (check.Test as ShellTest)?.Boot);

    /// <summary>Returns the ids of the checks that passed.</summary>
    public static async Task<HashSet<string>> TryAsync(
        IReadOnlyList<BehaviourCheck> checks, LinkedSystem system, MachinePool machines, CancellationToken cancellation)
    {
        checks = [.. checks.Where(check => check.Test.Programs.All(system.Has))];
        if (checks.Count < 2)
        {
            return [];
        }

        var slowest = checks.MaxBy(check => check.Settings.TimeLimit)!.Settings;
        var launcher = new GuestLauncher(system, slowest, machines) { RetriesHangs = false };
        return checks[0].Test is ShellTest
            ? await TryShellTestsAsync(checks, launcher, cancellation)
            : await TryProbeTestsAsync(checks, launcher, cancellation);
    }

    private static async Task<HashSet<string>> TryProbeTestsAsync(
        IReadOnlyList<BehaviourCheck> checks, GuestLauncher launcher, CancellationToken cancellation)
    {
        var runs = checks.GroupBy(check => ((ProbeTest)check.Test).RunFor(launcher.System))
            .Take(GuestLauncher.MostProbes)
            .ToList();
        var observations = new List<Observation>();
        await IgnoreGuestFailureAsync(
            launcher.ObserveInTurnAsync([.. runs.Select(run => run.Key)], observations, cancellation));
        var passed = runs.Zip(observations, (run, observation) => run.Where(check => Passes(check, observation)));
        return [.. passed.SelectMany(each => each).Select(check => check.Id)];

        bool Passes(BehaviourCheck check, Observation observation)
        {
            try
            {
                return ((ProbeTest)check.Test).Assess(observation, launcher.System).All(finding => finding.Met);
            }
            catch (Exception e) when (e is TestAbortedException or TestInconclusiveException)
            {
                return false;
            }
        }
    }

    private static async Task<HashSet<string>> TryShellTestsAsync(
        IReadOnlyList<BehaviourCheck> checks, GuestLauncher launcher, CancellationToken cancellation)
    {
        var findings = new List<IReadOnlyList<Finding>>();
        var tests = checks.Select(check => (ShellTest)check.Test).ToList();
        await IgnoreGuestFailureAsync(ShellTest.RunInTurnAsync(tests, launcher, findings, cancellation));
        var passed = checks.Zip(findings).Where(run => run.Second.All(finding => finding.Met));
        return [.. passed.Select(run => run.First.Id)];
    }

    private static async Task IgnoreGuestFailureAsync(Task work)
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
