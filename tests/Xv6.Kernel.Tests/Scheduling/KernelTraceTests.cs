using Xv6.Runner;
using Xv6.Scheduling.Traces;

namespace Xv6.Kernel.Tests.Scheduling;

public sealed class KernelTraceTests
{
    [Fact(Timeout = Patience)]
    public async Task The_kernel_reports_a_commands_whole_life_and_nothing_of_it_on_the_console()
    {
        await using var machine = await Machine.BootAsync(
            await TestSystem.BuildAsync("RR", InRepository("tests/Xv6.Runner.Tests/Programs/behave.c")),
            cancellationToken: Cancellation);

        Assert.Equal("awake\n", await machine.RunAsync("behave nap", Cancellation));

        var life = TraceReader.Parse(machine.VirtualMachine.ReadTrace())
            .FindAll(happening => happening is { Pid: 3, Kind: not EventKind.Keep });
        Assert.Equal(
            "Create Dispatch Exec Sleep Wake Dispatch Exit",
            string.Join(' ', life.Select(happening => happening.Kind)));
        Assert.Equal(("behave", 300), (life[2].Name, life[4].Tick - life[3].Tick));
    }
}
