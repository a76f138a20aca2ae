using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Rubrics;
using Xv6.Grading.Shell;
using Xv6.Runner;

namespace Xv6.Grading.Judging;

/// <summary>Tries several checks on one machine, because a boot costs more than most checks do.</summary>
/// <remarks>
/// Only a pass counts here, and what no earlier check can have caused: whatever comes of the probe that runs first, and
/// a call that is missing. Any other check is then run on a fresh boot, so what one check leaves behind can never cost
/// another its marks.
/// </remarks>
internal static class SharedBoot
{
    /// <summary>Checks with equal keys can share a boot of one image. One with none cannot.</summary>
    /// <remarks>
    /// A check with a time limit of minutes is left out: it is long, so it should not start until its needs are met.
    /// </remarks>
    public static object? KeyOf(BehaviourCheck check) =>
        check.Test is ShellTest { Boot: null } || check.Settings.TimeLimit > TimeSpan.FromMinutes(1)
            ? null
            : (check.Settings with { TimeLimit = default }, (check.Test as ShellTest)?.Boot);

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
        var launcher = new GuestLauncher(system, slowest, machines);
        return checks[0].Test is ShellTest
            ? await TryShellTestsAsync(checks, launcher, cancellation)
            : await TryProbeTestsAsync(checks, slowest, launcher, cancellation);
    }

    /// <summary>After a crash, the probes that were not reached share another boot.</summary>
    private static async Task<HashSet<string>> TryProbeTestsAsync(
        IReadOnlyList<BehaviourCheck> checks,
        MachineSettings settings,
        GuestLauncher launcher,
        CancellationToken cancellation)
    {
        HashSet<string> passed = [];
        var left = checks.GroupBy(check => ((ProbeTest)check.Test).RunFor(launcher.System)).ToList();
        while (left is [var first, ..])
        {
            var observations = new List<Observation>();
            var runs = left.Select(run => run.Key).Take(GuestLauncher.MostProbes).ToList();
            var failure = await CatchAsync(launcher.ObserveInTurnAsync(runs, observations, cancellation));
            foreach (var (run, observation) in left.Zip(observations))
            {
                passed.UnionWith(run.Where(check => Passes(check, observation)).Select(check => check.Id));
                foreach (var check in run.Where(_ => run == first || observation.LacksCall))
                {
                    launcher.Remember(run.Key, check.Settings, Task.FromResult(observation));
                }
            }

            left = left[Math.Max(1, observations.Count)..];
            if (observations.Count > 0)
            {
                continue;
            }

            if (failure is GuestException crash)
            {
                // The report of a hang names its time limit.
                foreach (var check in first.Where(each => crash.Fault != GuestFault.Hang || each.Settings == settings))
                {
                    launcher.Remember(first.Key, check.Settings, Task.FromException<Observation>(crash));
                }
            }

            if (failure is TestAbortedException || !await launcher.StartsAsync(cancellation))
            {
                break;
            }
        }

        return passed;

        bool Passes(BehaviourCheck check, Observation observation)
        {
            try
            {
                var system = launcher.System with { Policy = check.Policies[0] };
                return ((ProbeTest)check.Test).Assess(observation, system).All(finding => finding.Met);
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
        await CatchAsync(ShellTest.RunInTurnAsync(tests, launcher, IdleTime.PacedBriefly, findings, cancellation));
        var passed = checks.Zip(findings).Where(run => run.Second.All(finding => finding.Met));
        return [.. passed.Select(run => run.First.Id)];
    }

    private static async Task<Exception?> CatchAsync(Task work)
    {
        try
        {
            await work;
            return null;
        }
        catch (Exception e) when (e is GuestException or TestAbortedException)
        {
            return e;
        }
    }
}
