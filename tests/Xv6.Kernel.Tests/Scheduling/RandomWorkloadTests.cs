using System.Globalization;
using Xv6.Grading.Assignments;
using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Traces;

namespace Xv6.Kernel.Tests.Scheduling;

/// <summary>Holds the kernel to the models. XV6_WORKLOADS=1000 runs that many workloads under each policy.</summary>
public sealed class RandomWorkloadTests
{
    private const int WorkloadsToABoot = 50;

    private static readonly Assignment Declared = AssignmentReader.Read("scheduling");

    [Theory(Timeout = 4 * Patience)]
    [MemberData(nameof(Guest.PoliciesOnBoth), MemberType = typeof(Guest))]
    public async Task Every_decision_is_one_that_the_policy_allows(string policy, string arch)
    {
        var decisions = 0;
        var count = OnDemand.Count("XV6_WORKLOADS", otherwise: arch == "x86" ? 25 : 10);
        foreach (var seeds in Enumerable.Range(1, count).Chunk(WorkloadsToABoot))
        {
            var trace = await RunAsync(policy, cpus: 1, seeds[0], seeds.Length, arch);

            var violations = ScheduleChecker.Check(Model(policy), trace, Tolerance.None);
            Assert.True(
                violations.Count == 0, $"workload {seeds[0]} {seeds.Length}:\n{string.Join('\n', violations.Take(5))}");
            Assert.Empty(MultiprocessorChecker.Check(Model(policy), trace));
            decisions += trace.Count(
                happening => happening.Kind is EventKind.Dispatch or EventKind.Keep or EventKind.Preempt);
        }

        Assert.True(decisions > 20 * count);
        TestContext.Current.TestOutputHelper!.WriteLine($"{policy}, {arch}: {count} workloads, {decisions} decisions");
    }

    [Theory(Timeout = Patience)]
    [InlineData("RR", "FRR", @"pid \d+ ran, but pid \d+ was ahead in the queue: it joined ")]
    [InlineData(
        "FRR", "RR", @"pid \d+ ran, but pid \d+ ran last, and the next runnable process in the table was pid \d+")]
    [InlineData("RR", "GRT", @"pid \d+ ran \(ratio \d+/\d+\), but pid \d+ was runnable with \d+/\d+")]
    [InlineData("GRT", "RR", @"pid \d+ lost the CPU after 1 tick, but a turn lasts 5")]
    [InlineData("GRT", "3Q", @"pid \d+ \(low\) ran, but pid \d+ \(high\) had been runnable since tick \d+")]
    [InlineData(
        "3Q", "FRR", @"pid \d+ kept the CPU for \d+ ticks.*, but a turn lasts 5, and pid \d+ was runnable")]
    public async Task A_kernel_of_another_policy_is_told_what_it_did_wrong(
        string kernel, string model, string complaint)
    {
        var trace = await RunAsync(kernel, cpus: 1, firstSeed: 1, count: 6);

        var objections = Declared.Policies.ToDictionary(
            policy => policy.Name, policy => ScheduleChecker.Check(Model(policy.Name), trace, Tolerance.None));

        Assert.Equal([kernel], objections.Where(pair => pair.Value.Count == 0).Select(pair => pair.Key));
        Assert.Matches($@"(?m)^tick \d+: {complaint}", string.Join('\n', objections[model]));
    }

    [Theory(Timeout = Patience)]
    [InlineData("RR", "x86")]
    [InlineData("FRR", "x86")]
    [InlineData("GRT", "x86")]
    [InlineData("3Q", "x86")]
    [InlineData("3Q", "riscv")]
    public async Task On_two_CPUs_no_process_runs_on_both_and_3Q_keeps_lower_queues_off(string policy, string arch)
    {
        var trace = await RunAsync(policy, cpus: 2, firstSeed: 1, count: 5, arch);

        Assert.Empty(MultiprocessorChecker.Check(Model(policy), trace));
        Assert.Contains(trace, happening => happening is { Kind: EventKind.Dispatch, Cpu: 1 });

        // The same check does object where priorities are not heeded.
        Assert.Equal(policy != "3Q", MultiprocessorChecker.Check(Model("3Q"), trace).Any());
    }

    private static QueuesModel Model(string policy) => (QueuesModel)Declared.FindPolicy(policy).Model!;

    /// <summary>Returns the trace, once each figure that wait2 gave has been found to agree with it.</summary>
    private static async Task<List<ScheduleEvent>> RunAsync(
        string policy, int cpus, int firstSeed, int count, string arch = "x86")
    {
        await using var machine =
            await Guest.BootAsync(policy, new() { Cpus = cpus, TimeLimit = TimeSpan.FromMinutes(10) }, arch);
        var lines = (await machine.RunAsync($"workload {firstSeed} {count}", Cancellation)).TrimEnd().Split('\n');

        var trace = TraceReader.Parse(machine.VirtualMachine.ReadTrace());
        var histories = ProcessHistory.From(trace).ToDictionary(history => history.Pid);
        Assert.True(lines.Length >= 2 * count);
        Assert.Equal(
            lines
                .Select(line => histories[int.Parse(line.Split(' ')[0], CultureInfo.InvariantCulture)])
                .Select(history => $"{history.Pid} {history.WaitingTime} {history.RunningTime}"),
            lines);
        return trace;
    }
}
