using Xv6.Grading.Assignments;
using Xv6.Grading.Expectations;
using Xv6.Grading.Results;
using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Scenarios;

namespace Xv6.Grading.GuestTests;

/// <summary>Has a scenario acted out, and holds what happened to some rules of the build's policy.</summary>
/// <param name="Scenario">What the processes do.</param>
/// <param name="Rules">Each gives one finding. Idling while there is work breaks any of them.</param>
/// <param name="Queue">Under 3Q, the only queue to judge.</param>
/// <param name="Expectations">About the fact longest_turn.</param>
internal sealed record ScheduleTest(
    Scenario Scenario,
    IReadOnlyList<Rule> Rules,
    string? Queue,
    IReadOnlyList<Expectation> Expectations) : ProbeTest
{
    public override Conditions Usual =>
        Conditions.Fast with
        {
            TimeLimit = TimeSpan.FromSeconds(6 + (Scenario.Scripts.Sum(script => script.Ticks) / 50)),
        };

    public override string Outline => $"What the processes do, in the order of their forks:\n{Scenario}\n";

    protected override GuestProgram Program => new("schedule");

    protected override string ArgumentsFor(GuestLauncher launcher) => Scenario.Encode();

    protected override IEnumerable<Finding> Judge(Observation observation, GuestLauncher launcher)
    {
        var schedule = new ObservedSchedule(Scenario, LogEntry.Read(observation.Facts["log"], observation.Facts["entries"], Scenario.Scripts.Count));
        var violations = ScheduleChecker.Check(launcher.Policy.Model!, schedule.Events, schedule.Tolerance);
        var summary = new Observation(new[] { $"{schedule.LongestTurn}" }.ToLookup(_ => "longest_turn"), "");
        return
        [
            .. Rules.Select(rule => Judge(rule, violations, schedule, launcher.Policy)),
            .. Expectations.Select(expectation => expectation.Judge(summary)),
        ];
    }

    private Finding Judge(Rule rule, IEnumerable<Violation> violations, ObservedSchedule schedule, Policy policy)
    {
        var first = violations.FirstOrDefault(violation =>
            violation.Rule == Rule.Progress
            || (violation.Rule == rule && (Queue is null || policy.Model!.Queues[violation.Queue].Name == Queue)));
        if (first is null)
        {
            return new(true, "", "");
        }

        var observed = schedule.Owners;
        List<string> expected =
        [
            .. observed.Take(first.Tick),
            .. Enumerable.Repeat(schedule.Name(first.Rightful), first.RightfulTicks),
        ];
        return new(
            false,
            $"under {policy}, {schedule.Name(first.Rightful)} has the CPU in tick {first.Tick}",
            $"at {first}",
            new()
            {
                Timeline = new Timeline(observed, expected, first.Tick),
                Transcript = Outline,
            });
    }
}
