using Xv6.Grading.Expectations;
using Xv6.Grading.Rubrics;
using Xv6.Grading.Trials;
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
        check.Trial is SessionTrial { Boot: null }
            ? null
            : (check.Policies[0], check.Conditions.Shift, check.Conditions.Cpus, (check.Trial as SessionTrial)?.Boot);

    /// <summary>Returns the ids of the checks that passed.</summary>
    public static async Task<HashSet<string>> TryAsync(
        IReadOnlyList<BehaviourCheck> checks,
        Specimen specimen,
        MachinePool machines,
        CancellationToken cancellation)
    {
        checks = [.. checks.Where(check => check.Trial.Programs.All(specimen.Has))];
        if (checks.Count < 2)
        {
            return [];
        }

        var slowest = checks.MaxBy(check => check.Conditions.TimeLimit)!.Conditions;
        var bench = new Bench(specimen, slowest, machines) { RetriesHangs = false };
        return checks[0].Trial is SessionTrial
            ? await TrySessionsAsync(checks, bench, cancellation)
            : await TryProbesAsync(checks, bench, cancellation);
    }

    private static async Task<HashSet<string>> TryProbesAsync(
        IReadOnlyList<BehaviourCheck> checks,
        Bench bench,
        CancellationToken cancellation)
    {
        var runs = checks.GroupBy(check => ((ProbeTrial)check.Trial).RunFor(bench)).Take(Bench.MostProbes).ToList();
        var observations = new List<Observation>();
        await AsFarAsItGoesAsync(
            bench.ObserveInTurnAsync([.. runs.Select(run => run.Key)], observations, cancellation));
        return
        [
            .. runs.Zip(observations)
                .SelectMany(run =>
                    run.First.Where(check => Passes((ProbeTrial)check.Trial, run.Second)).Select(check => check.Id)),
        ];

        bool Passes(ProbeTrial trial, Observation observation)
        {
            try
            {
                return trial.Assess(observation, bench).All(finding => finding.Met);
            }
            catch (TrialException)
            {
                return false;
            }
        }
    }

    private static async Task<HashSet<string>> TrySessionsAsync(
        IReadOnlyList<BehaviourCheck> checks,
        Bench bench,
        CancellationToken cancellation)
    {
        var findings = new List<IReadOnlyList<Finding>>();
        await AsFarAsItGoesAsync(
            SessionTrial.RunInTurnAsync(
                [.. checks.Select(check => (SessionTrial)check.Trial)],
                bench,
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
        catch (Exception e) when (e is GuestException or TrialException)
        {
            // The checks that were not reached get machines of their own.
        }
    }
}
