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
    [InlineData(1, "RR", false, "riscv")]
    [InlineData(2, "3Q", true, "riscv")]
    [InlineData(4, "FRR", true, "riscv")]
    public async Task Every_call_keeps_its_promises_and_the_disk_stays_sound(
        int cpus, string policy, bool realtime, string arch = "x86")
    {
        var options = new MachineOptions
        {
            Cpus = cpus,
            Realtime = realtime,
            TimeLimit = TimeSpan.FromMilliseconds(Patience),
        };
        var free = DiskImage.Open((await Guest.ImageAsync(policy, arch)).DiskPath).FreeBlocks;
        await using var machine = await Guest.BootAsync(policy, options, arch);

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
    [InlineData("x86", 1, 21)]
    [InlineData("x86", 2, 21)]
    [InlineData("riscv", 1, 15)]
    [InlineData("riscv", 2, 15)]
    public async Task A_fault_or_a_privileged_instruction_kills_only_its_process(string arch, int cpus, int offences)
    {
        await using var machine = await Guest.BootAsync(options: new() { Cpus = cpus }, arch: arch);

        var lines = (await machine.RunAsync($"offend {offences + 1}", Cancellation)).TrimEnd().Split('\n');

        Assert.Equal($"there is no offence {offences}", lines[offences]);
        Assert.All(lines[..offences], line => Assert.Matches(@"^pid \d+ \(offend\) killed: ", line));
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
