using Xv6.Grading.Assignments;
using Xv6.Grading.Expectations;
using Xv6.Grading.Results;
using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Scenarios;

namespace Xv6.Grading.GuestTests;

/// <summary>Runs a scenario, and checks what happened against some rules of the system's policy.</summary>
/// <param name="Scenario">What the processes do.</param>
/// <param name="Rules">Each gives one finding. Idling while there is work breaks any of them.</param>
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

    public override string Outline => $"What the processes do, in the order of their forks:\n{Scenario}\n";

    protected override GuestProgram Program => new("schedule");

    protected override string ArgumentsFor(LinkedSystem system) => Scenario.Encode();

    protected override IEnumerable<Finding> Judge(Observation observation, LinkedSystem system)
    {
        var model = system.Policy.Model!;
        var schedule = Reconstruct(observation, model);
        var violations = ScheduleChecker.Check(model, schedule.Events, schedule.Tolerance);
        var summary = new Observation(new[] { $"{schedule.LongestTurn}" }.ToLookup(_ => LongestTurnFact), "");
        return
        [
            .. Rules.Select(rule => Judge(rule, violations, schedule, system.Policy)),
            .. Expectations.Select(expectation => expectation.Judge(summary)),
        ];
    }

    private ObservedSchedule Reconstruct(Observation observation, PolicyModel model)
    {
        try
        {
            var log = LogEntry.Read(observation.Facts["log"], observation.Facts["entries"], Scenario.Scripts.Count);
            return new ObservedSchedule(Scenario, model, log);
        }
        catch (ScenarioException e)
        {
            throw new TestAbortedException(e.Message, new() { Transcript = observation.Text });
        }
    }

    private Finding Judge(Rule rule, IEnumerable<Violation> violations, ObservedSchedule schedule, Policy policy)
    {
        var first = violations.FirstOrDefault(violation =>
            violation.Rule == Rule.Progress || (violation.Rule == rule && (Queue is null || violation.Queue == Queue)));
        if (first is null)
        {
            return Finding.Pass;
        }

        var observed = schedule.Owners;
        var owner = schedule.Name(first.ExpectedPid);
        List<string> expected = [.. observed.Take(first.Tick), .. Enumerable.Repeat(owner, first.ExpectedTicks)];
        return new(
            false,
            $"under {policy}, {owner} has the CPU in tick {first.Tick}",
            $"at {first}",
            new() { Timeline = new Timeline(observed, expected, first.Tick), Transcript = Outline });
    }
}
