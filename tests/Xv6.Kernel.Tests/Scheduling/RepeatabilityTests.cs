using Xv6.Runner;
using Xv6.Scheduling.Traces;

namespace Xv6.Kernel.Tests.Scheduling;

/// <summary>XV6_REPEATS=20 also runs each sanity program that many times under each policy.</summary>
public sealed class RepeatabilityTests
{
    [Theory(Timeout = Patience)]
    [InlineData("RR", "x86")]
    [InlineData("3Q", "x86")]
    [InlineData("RR", "riscv")]
    public async Task Disk_work_typing_and_a_background_job_take_the_same_instructions_every_time(
        string policy, string arch) =>
        await RepeatAsync(
            await Guest.ImageAsync(policy, arch),
            runs: 3,
            "uptime",
            "cat README README > twice; mkdir d; ln twice d/link; uptime",
            "workload 1 3 > figures &",
            "cat d/link | grep xv6 | wc; rm twice d/link d; uptime",
            "Gsanity",
            "cat figures; uptime");

    [Theory(Timeout = 4 * Patience)]
    [MemberData(nameof(Guest.PoliciesOnBoth), MemberType = typeof(Guest))]
    public async Task Each_sanity_program_prints_the_same_bytes_on_an_idle_and_on_a_busy_host(
        string policy, string arch)
    {
        var runs = OnDemand.Count("XV6_REPEATS", otherwise: 0);
        Assert.SkipWhen(runs < 2, "Set XV6_REPEATS=20 to run this.");
        foreach (var program in SanityProgram.All)
        {
            await RepeatAsync(await Guest.ImageAsync(policy, arch), runs, program.Name);
        }
    }

    /// <summary>Every other run has a spinning thread on each of the host's cores to contend with.</summary>
    private static async Task RepeatAsync(MachineImage image, int runs, params string[] commands)
    {
        var first = await RunAsync(image, commands, rivals: 0);
        for (var run = 1; run < runs; run++)
        {
            var again = await RunAsync(image, commands, rivals: run % 2 * Environment.ProcessorCount);
            Assert.Equal(first.Transcript, again.Transcript);
            Assert.Equal(first.Trace, again.Trace);
        }
    }

    private static async Task<(string Transcript, List<ScheduleEvent> Trace)> RunAsync(
        MachineImage image, string[] commands, int rivals)
    {
        var finished = false;
        for (var rival = 0; rival < rivals; rival++)
        {
            new Thread(() =>
            {
                while (!Volatile.Read(ref finished))
                {
                }
            }).Start();
        }

        try
        {
            await using var machine = await Machine.BootAsync(image, null, Cancellation);
            await machine.RunAllAsync(commands);
            return (machine.Transcript, TraceReader.Parse(machine.VirtualMachine.ReadTrace()));
        }
        finally
        {
            Volatile.Write(ref finished, true);
        }
    }
}
