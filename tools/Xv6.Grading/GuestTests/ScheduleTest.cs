using Xv6.Grading.Assignments;
using Xv6.Grading.Expectations;
using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Diagnosis;
using Xv6.Scheduling.Hypotheses;
using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Scenarios;

namespace Xv6.Grading.GuestTests;

/// <summary>Runs a scenario, and checks what happened against some rules of the system's policy.</summary>
/// <param name="Scenario">What the processes do.</param>
/// <param name="Rules">Those to judge. Idling while there is work breaks any of them.</param>
/// <param name="Queue">The index of the only queue to judge, if there is one.</param>
/// <param name="Expectations">About the fact longest_turn.</param>
internal sealed record ScheduleTest(
    Scenario Scenario, IReadOnlyList<Rule> Rules, int? Queue, IReadOnlyList<Expectation> Expectations) : ProbeTest
{
    public const string LongestTurnFact = "longest_turn";

    /// <summary>Six seconds, and twice the time that the processes spin.</summary>
    public override MachineSettings DefaultSettings =>
        MachineSettings.Fast with
        {
            TimeLimit = TimeSpan.FromSeconds(6 + (Scenario.Scripts.Sum(script => script.Ticks) / 50)),
        };

    public override string Outline => $"{Scenario}";

    protected override GuestProgram Program => new("schedule");

    protected override Func<PolicyModel, int> Agreement(Observation observation)
    {
        var schedule = Reconstruct(observation);

        // A faulty model must account for all that happened, and not only for what this check marks.
        return model => model is LotteryModel
            ? 0
            : ScheduleReplay.FirstViolation(model, schedule.Events, schedule.Tolerance, _ => true)?.Tick
                ?? Sighting.Throughout;
    }

    protected override string ArgumentsFor(LinkedSystem system) => Scenario.Encode();

    protected override IEnumerable<Finding> Judge(Observation observation, LinkedSystem system)
    {
        var schedule = Reconstruct(observation);
        var summary = new Observation(new[] { $"{schedule.LongestTurn}" }.ToLookup(_ => LongestTurnFact), "");

        // Where a kernel's hidden state is inferred, one inference must satisfy all the rules together.
        IEnumerable<IReadOnlyList<Rule>> groups =
            system.Policy.Model is QueuesModel ? Rules.Select(rule => new[] { rule }) : [Rules];
        return
        [
            .. groups.Select(rules => Judge(rules, schedule, system.Policy)),
            .. Expectations.Select(expectation => expectation.Judge(summary)),
        ];
    }

    private ObservedSchedule Reconstruct(Observation observation)
    {
        try
        {
            var log = LogEntry.Read(observation.Facts["log"], observation.Facts["entries"], Scenario.Scripts.Count);
            return new ObservedSchedule(Scenario, log);
        }
        catch (ScenarioException e)
        {
            throw new TestAbortedException(e.Message, new() { Transcript = observation.Text });
        }
    }

    private Violation? FirstViolation(PolicyModel model, ObservedSchedule schedule, IReadOnlyList<Rule> rules) =>
        ScheduleReplay.FirstViolation(
            model,
            schedule.Events,
            schedule.Tolerance,
            violation => violation.Rule == Rule.Progress
                || (rules.Contains(violation.Rule) && (Queue is null || violation.Queue == Queue)));

    private Finding Judge(IReadOnlyList<Rule> rules, ObservedSchedule schedule, Policy policy)
    {
        if (FirstViolation(policy.Model!, schedule, rules) is not { } first)
        {
            return Finding.Pass;
        }

        var observed = schedule.Owners;
        var owner = schedule.Name(first.ExpectedPid);
        var turn = Enumerable.Repeat(owner, Math.Min(first.ExpectedTicks, observed.Count));
        List<string> expected = [.. observed.Take(first.Tick), .. turn];
        return new(
            false,
            $"under {policy}, {owner} has the CPU in tick {first.Tick}",
            $"at {first}",
            new() { Timeline = new(observed, expected, first.Tick), Scenario = Outline });
    }
}
