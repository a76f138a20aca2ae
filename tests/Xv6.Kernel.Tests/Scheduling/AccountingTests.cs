using Xv6.Grading.Sanity;
using Xv6.Runner;
using Xv6.Scheduling.Traces;

namespace Xv6.Kernel.Tests.Scheduling;

public sealed class AccountingTests
{
    [Theory(Timeout = Patience)]
    [InlineData("RR", 1)]
    [InlineData("FRR", 1)]
    [InlineData("GRT", 1)]
    [InlineData("3Q", 1)]
    [InlineData("RR", 2)]
    [InlineData("3Q", 1, "riscv")]
    [InlineData("RR", 2, "riscv")]
    public async Task Wait2_and_nice_keep_their_promises(string policy, int cpus, string arch = "x86")
    {
        await using var machine = await Guest.BootAsync(policy, new() { Cpus = cpus }, arch);

        await machine.PassAsync("accounts");

        var ticksRun = TraceReader.Parse(machine.VirtualMachine.ReadTrace())
            .Where(happening => happening.Kind == EventKind.Keep);
        Assert.Equal(cpus, ticksRun.DistinctBy(happening => happening.Cpu).Count());
    }

    [Theory(Timeout = Patience)]
    [MemberData(nameof(Guest.Policies), MemberType = typeof(Guest))]
    public async Task Each_child_of_RRsanity_spans_three_quanta_and_has_the_times_that_the_trace_gives(string policy)
    {
        var run = await SanityRun.RunAsync(
            SanityProgram.RRsanity, await Guest.ImageAsync(policy), new(), needsTrace: true, Cancellation);

        var histories = ProcessHistory.From(run.Recording.Events).ToDictionary(history => history.Pid);
        Assert.All(run.Children, child =>
        {
            var history = histories[child.Pid!.Value];
            Assert.Equal((history.WaitingTime, history.RunningTime), (child.WaitingTime, child.RunningTime));
            Assert.True(child.RunningTime >= 15);
        });
    }
}
