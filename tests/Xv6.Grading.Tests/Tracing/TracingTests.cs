using Xv6.Grading.Tracing;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Runner.Watching;
using Xv6.Scheduling.Traces;
using Xv6.Toolchain.Additions;
using Xv6.Toolchain.LocalBuilds;
using Xv6.Toolchain.Targets;

namespace Xv6.Grading.Tests.Tracing;

public sealed class TracingTests : IDisposable
{
    // Four children compute, sleep and exit at different times. Then it asks for some megabytes.
    private const string Workload = """
        #include "user.h"
        int main(int argc, char **argv)
        {
            for (int child = 0; child < 4; child++) {
                if (fork() == 0) {
                    for (int i = 0; i < 1500 + 700 * child; i++) {
                        __asm__ volatile(".rept 1000; nop; .endr");
                        if (i % 900 == 300 * child)
                            sleep(3);
                    }
                    exit();
                }
            }
            while (wait() > 0)
                continue;
            if (argc > 1)
                printf(1, "%s\n", sbrk(atoi(argv[1]) << 20) == (char *)-1 ? "refused" : "granted");
            exit();
        }
        """;

    private readonly ScratchDirectory scratch = new();

    public TracingTests() => File.WriteAllText(scratch["mix.c"], Workload);

    public void Dispose() => scratch.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData("x86", "GRT")]
    [InlineData("riscv", "FRR")]
    public async Task What_the_debugger_sees_is_the_kernels_own_account(string architecture, string policy)
    {
        var image = await TestSystem.BuildAsync(Target.Named(architecture)!, policy, scratch["mix.c"]);
        var table = await ProcessTableLayout.ReadAsync(image.KernelPath, Cancellation);
        await using var machine = await Machine.BootWatchedAsync(image, new(), table, Cancellation);

        await machine.RunAsync("mix", Cancellation);

        AssertAgrees(machine, StateChanges.ToEvents(machine.VirtualMachine.Watcher!.Changes));
    }

    [Theory(Timeout = Patience)]
    [InlineData("")]
    [InlineData("CFLAGS += $(shell true)\n")]
    public async Task What_the_recorder_lists_is_the_kernels_own_account_with_or_without_a_real_make(string rule)
    {
        StandIns.Write(scratch["tree"], solution: true, keepsTrace: true);
        File.AppendAllText(scratch["tree/Makefile"], rule);
        await using var traced = await BootStandInAsync();

        await traced.Machine.RunAsync("mix", Cancellation);
        var recording = await traced.ReadAsync(Cancellation);

        Assert.True(recording.IsFromOutside);
        Assert.Null(traced.Machine.VirtualMachine.Watcher);
        Assert.Equal(Enumerable.Repeat("mix", 5), recording.OfCommands().Select(history => history.Name));
        AssertAgrees(traced.Machine, recording.Events);

        // The allocator is given its memory late, but it is given all of it and no more.
        Assert.Equal("granted\n", await traced.Machine.RunAsync("mix 230", Cancellation));
        Assert.Equal("refused\n", await traced.Machine.RunAsync("mix 260", Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task A_kernel_with_no_debugging_data_still_runs_and_the_cure_is_named()
    {
        StandIns.Write(scratch["tree"], solution: true);
        StandIns.Replace(scratch["tree/Makefile"], "-ggdb", "");
        await using var traced = await BootStandInAsync();

        Assert.Equal("hi\n", await traced.Machine.RunAsync("echo hi", Cancellation));
        Assert.Contains("Add -g to CFLAGS", (await traced.ReadAsync(Cancellation)).Obstacle);
    }

    [Fact]
    public void A_state_or_a_priority_of_a_students_own_is_not_guessed_at()
    {
        string[] states = ["UNUSED", "EMBRYO", "RUNNABLE", "RUNNING", "PARKED", "RUNNABLE", "RUNNING", "ZOMBIE"];
        var changes = states.Zip(states[1..]).Select(
            (step, tick) => new StateChange(tick, Cpu: 0, Slot: 3, Pid: 7, "a", step.First, step.Second));

        var life = Assert.Single(ProcessHistory.From(StateChanges.ToEvents(changes)));

        Assert.Equal(
            [Activity.Runnable, Activity.Running, Activity.Unknown, Activity.Runnable, Activity.Running],
            life.Stretches.Select(stretch => stretch.Activity));
        Assert.All(life.Stretches, stretch => Assert.Null(stretch.Level));
    }

    /// <summary>Every process has the same parent, and is in the same state on the same CPU in every tick.</summary>
    private static void AssertAgrees(Machine machine, IReadOnlyList<ScheduleEvent> outside)
    {
        var own = Describe(TraceReader.Parse(machine.VirtualMachine.ReadTrace()));
        Assert.True(own.Count > 8, $"Only {own.Count} stretches.");
        Assert.Equal(own, Describe(outside));

        static List<string> Describe(IReadOnlyList<ScheduleEvent> trace) =>
        [
            .. from history in ProcessHistory.From(trace)
               where history.Exited is not null
               from stretch in history.Stretches
               where stretch.To > stretch.From
               let cpu = stretch.Activity == Activity.Running ? stretch.Cpu : 0
               select $"{history.Pid} of {history.ParentPid}: {stretch.Activity} {cpu} {stretch.From}-{stretch.To}",
        ];
    }

    private async Task<TracedMachine> BootStandInAsync()
    {
        var builder = new SystemBuilder(scratch["tree"]) { Additions = KernelAdditions.Recorder };
        var system = await builder.BuildAsync(new("FRR", "SCHEDFLAG=FRR"), [scratch["mix.c"]], Cancellation);
        return await TracedMachine.BootAsync(new(system.KernelPath, system.DiskPath), new(), true, Cancellation);
    }
}
