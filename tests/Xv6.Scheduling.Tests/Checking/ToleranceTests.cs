using System.Globalization;
using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Tests.Checking;

/// <summary>What a student's kernel may do and ours may not, and what neither may.</summary>
public class ToleranceTests
{
    private static readonly Dictionary<string, QueuesModel> Models = new()
    {
        ["RR"] = QueuesModel.Of(Discipline.RoundRobin, 5),
        ["FRR"] = QueuesModel.Of(Discipline.Fifo, 5),
        ["GRT"] = QueuesModel.Of(Discipline.LowestRatio, 5),
        ["3Q"] = new(
        [
            new("high", Discipline.LowestRatio, 5), new("medium", Discipline.Fifo, 5), new(
                "low", Discipline.RoundRobin, 5),
        ]),
    };

    // Pids 1 and 2 are runnable, and 1 runs.
    private const string Start = "0 Create 1, 0 Create 2, 0 Dispatch 1";

    // Both are medium, 1 runs, and the high 3 sleeps until tick 2.
    private const string Queues =
        "0 Create 1, 0 Nice 1, 0 Create 2, 0 Nice 2, 0 Create 3, 0 Dispatch 3, 0 Sleep 3, 0 Dispatch 1, 2 Keep 1, 2 "
            + "Wake 3";

    [Theory]
    [InlineData("GRT", Start + ", 5 Preempt 1, 5 Dispatch 2")]
    [InlineData("RR", Start + ", 2 Sleep 1, 2 Dispatch 2, 3 Wake 1, 8 Preempt 2, 8 Dispatch 1")]
    [InlineData("3Q", Queues + ", 5 Preempt 1, 5 Dispatch 3")]
    [InlineData("3Q", Queues + ", 3 Preempt 1, 3 Dispatch 3, 4 Sleep 3, 4 Dispatch 1, 6 Preempt 1, 6 Dispatch 2")]
    public void What_the_assignment_accepts_passes_only_from_a_student(string policy, string schedule)
    {
        Assert.Empty(Check(policy, schedule, lenient: true));
        Assert.NotEmpty(Check(policy, schedule, lenient: false));
    }

    [Theory]
    [InlineData("RR", Start + ", 6 Preempt 1", "tick 5: pid 1 kept the CPU for 6 ticks, but a turn lasts 5")]
    [InlineData("FRR", Start + ", 4 Preempt 1", "tick 4: pid 1 lost the CPU after 4 ticks")]
    [InlineData("FRR", Start + ", 5 Preempt 1, 5 Dispatch 1", "tick 5: pid 1 ran, but pid 2 was ahead")]
    [InlineData("GRT", Start + ", 9 Keep 1", "tick 6: pid 1 kept the CPU (ratio 6/6), but pid 2 was runnable with 0/6")]
    [InlineData("3Q", Queues + ", 9 Keep 1", "tick 7: pid 1 (medium) kept the CPU, but pid 3 (high) had been runnable")]
    [InlineData("RR", Start + ", 2 Sleep 1, 9 Dispatch 2", "tick 3: nothing ran, but pid 2 was runnable")]
    public void The_first_wrong_decision_is_explained(string policy, string schedule, string explanation) =>
        Assert.StartsWith(explanation, Check(policy, schedule, lenient: true)[0].ToString());

    private static IReadOnlyList<Violation> Check(string policy, string schedule, bool lenient)
    {
        var events = schedule
            .Split(", ")
            .Select(text => text.Split(' '))
            .Select(words =>
            {
                var kind = Enum.Parse<EventKind>(words[1]);
                var pid = int.Parse(words[2], CultureInfo.InvariantCulture);
                return new ScheduleEvent(
                    int.Parse(words[0], CultureInfo.InvariantCulture),
                    kind,
                    pid,
                    Value: kind == EventKind.Nice ? 1 : pid);
            });
        return ScheduleChecker.Check(Models[policy], [.. events], Tolerance.None with { IsLenient = lenient });
    }
}
