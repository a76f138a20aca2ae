using Xv6.Runner;
using Xv6.Toolchain.Disks;

namespace Xv6.Kernel.Tests.Base;

public sealed class BaseSystemTests
{
    [Theory(Timeout = Patience)]
    [InlineData(1, "RR", false)]
    [InlineData(1, "GRT", true)]
    [InlineData(2, "3Q", true)]
    [InlineData(4, "FRR", true)]
    public async Task Every_call_keeps_its_promises_and_the_disk_stays_sound(int cpus, string policy, bool realtime)
    {
        var options = new MachineOptions
        {
            Cpus = cpus,
            Realtime = realtime,
            TimeLimit = TimeSpan.FromMilliseconds(Patience),
        };
        var free = DiskImage.Open((await Guest.ImageAsync(policy)).DiskPath).FreeBlocks;
        await using var machine = await Guest.BootAsync(policy, options);

        foreach (var program in new[] { "processes", "files", "exhaust", "misuse", "together" })
        {
            await machine.PassAsync(program);
        }

        var disk = DiskImage.FromBytes(await machine.VirtualMachine.CutPowerAsync());
        Assert.Empty(disk.Check());

        // The random calls leave a few small files behind.
        Assert.InRange(disk.FreeBlocks, free - 40, free);
    }

    [Theory(Timeout = Patience)]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_fault_or_a_privileged_instruction_kills_only_its_process(int cpus)
    {
        const int Offences = 21;
        await using var machine = await Guest.BootAsync(options: new() { Cpus = cpus });

        var lines = (await machine.RunAsync($"offend {Offences + 1}", Cancellation)).TrimEnd().Split('\n');

        Assert.Equal($"there is no offence {Offences}", lines[Offences]);
        Assert.All(lines[..Offences], line => Assert.Matches(@"^pid \d+ \(offend\) killed: ", line));
        Assert.Contains("page fault at 0x0 ", lines[0]);
    }

    [Fact(Timeout = Patience)]
    public async Task A_program_may_bring_its_own_printf()
    {
        await using var machine = await Guest.BootAsync();

        Assert.Equal("%d as it stands\n", await machine.RunAsync("ownprintf", Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task The_shell_comes_back_when_it_is_ended_or_killed()
    {
        await using var machine = await Guest.BootAsync();

        Assert.Equal("kill: cannot kill 1\nback\n", await machine.RunAllAsync("kill 1", "kill 2", "echo back"));
        await machine.RunAsync("\x04", Cancellation);
        Assert.Equal("again\n", await machine.RunAsync("echo again", Cancellation));
    }
}
