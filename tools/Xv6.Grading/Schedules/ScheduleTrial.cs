using Xv6.Grading.Expectations;
using Xv6.Grading.Models;
using Xv6.Grading.Results;
using Xv6.Grading.Trials;
using Xv6.Runner;
using Xv6.Toolchain;

namespace Xv6.Grading.Schedules;

/// <summary>Has a scenario acted out, and holds what happened to some rules of the build's policy.</summary>
/// <param name="Scenario">What the processes do.</param>
/// <param name="Rules">Each gives one finding. Idling while there is work breaks any of them.</param>
/// <param name="Queue">Under 3Q, the only queue to judge.</param>
/// <param name="Expectations">About the fact longest_turn.</param>
internal sealed record ScheduleTrial(
    Scenario Scenario,
    IReadOnlyList<Rule> Rules,
    Priority? Queue,
    IReadOnlyList<Expectation> Expectations) : ProbeTrial
{
    public override Conditions Usual =>
        Conditions.Fast with
        {
            TimeLimit = TimeSpan.FromSeconds(6 + (Scenario.Scripts.Sum(script => script.Ticks) / 50)),
        };

    public override string Outline => $"What the processes do, in the order of their forks:\n{Scenario}\n";

    protected override GuestProgram Program => new("schedule");

    protected override string ArgumentsFor(Bench bench) => Scenario.Encode();

    protected override IEnumerable<Finding> Judge(Observation observation, Bench bench)
    {
        var schedule = new ObservedSchedule(Scenario, LogEntry.Read(observation, Scenario.Scripts.Count));
        var violations = ScheduleChecker.Check(bench.Policy, schedule.Events, schedule.Leeway);
        var summary = new Observation(new[] { $"{schedule.LongestTurn}" }.ToLookup(_ => "longest_turn"), "");
        return
        [
            .. Rules.Select(rule => Judge(rule, violations, schedule, bench.Policy)),
            .. Expectations.Select(expectation => expectation.Judge(summary)),
        ];
    }

    private Finding Judge(Rule rule, IEnumerable<Violation> violations, ObservedSchedule schedule, Policy policy)
    {
        var first = violations.FirstOrDefault(violation =>
            violation.Rule == Rule.Progress
            || (violation.Rule == rule && (Queue is null || violation.Queue == Queue)));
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
