using Xv6.Hosting;
using Xv6.Toolchain.Targets;

namespace Xv6.Runner.Tests.RiscV;

/// <summary>Our kernel, edited to need what MIT's need and to fail as they do.</summary>
public sealed class RiscVMachineTests
{
    // "kill -N" causes failure N.
    private const string Failures = """
        int proc_kill(int pid)
        {
            if (pid == -1)
                panic("as others do");
            if (pid == -2)
                halt_forever();
            while (pid == -3)
                __asm__ volatile("csrci sstatus, 2; .rept 500; nop; .endr");
        """;

    private const string SilentPanic = """
        void panic(const char *pattern, ...)
        {
            print("panic: %s\n", pattern);
            while (panicked == 0)
                __asm__ volatile("j .");
        """;

    /// <summary>Like MIT's oldest, it does not set up memory protection, and its panic prints no calls.</summary>
    private static readonly Lazy<Task<MachineImage>> Image = new(() => TestSystem.BuildEditedAsync(
        Target.RiscV,
        ("kernel/riscv/entry.S", "csrwi pmpcfg0, PMP_EVERYTHING", ""),
        ("kernel/print.c", "void panic(const char *pattern, ...)\n{", SilentPanic),
        ("kernel/proc.c", "int proc_kill(int pid)\n{", Failures)));

    [Theory(Timeout = Patience)]
    [InlineData(1)]
    [InlineData(2)]
    public async Task The_calls_of_a_panic_that_prints_none_are_read_from_the_stack(int cpus)
    {
        var failure = await FailAsync("kill -1", new() { Cpus = cpus, Cooperative = false });

        Assert.Equal((GuestFault.Panic, "The kernel panicked: as others do"), (failure.Fault, failure.Message));
        Assert.Equal(
            [("proc_kill", "kernel/proc.c"), ("sys_kill", "kernel/sysproc.c")],
            failure.Frames.Take(2).Select(frame => (frame.Function, frame.File)));
    }

    [Theory(Timeout = Patience)]
    [InlineData("kill -2", 120, "halted with interrupts off")]
    [InlineData("kill -3", 2, "2 s of guest time have passed")]
    public async Task A_kernel_that_stops_without_a_word_is_diagnosed(string command, int seconds, string reason)
    {
        var failure = await FailAsync(command, new() { TimeLimit = TimeSpan.FromSeconds(seconds) });

        Assert.Equal(GuestFault.Hang, failure.Fault);
        Assert.Contains(reason, failure.Message);
    }

    [Theory(Timeout = Patience)]
    [InlineData("could not find virtio disk", true)]
    [InlineData("could not find virtio disk, virtio disk FEATURES_OK unset", false)]
    public async Task The_disk_is_a_legacy_device_for_a_kernel_with_MITs_old_driver(string messages, bool isLegacy)
    {
        using var scratch = new ScratchDirectory();
        var image = await TestSystem.BuildAsync(Target.RiscV, "RR");
        File.Copy(image.KernelPath, scratch["kernel"]);
        File.AppendAllText(scratch["kernel"], messages);

        var failure = await Record.ExceptionAsync(async () =>
        {
            await using var machine =
                await Machine.BootAsync(image with { KernelPath = scratch["kernel"] }, null, Cancellation);
        });

        Assert.Equal(isLegacy ? true : null, failure?.Message.Contains("the disk is a legacy device"));
    }

    private static async Task<GuestException> FailAsync(string command, MachineOptions options)
    {
        await using var machine = await Machine.BootAsync(await Image.Value, options, Cancellation);
        return await Assert.ThrowsAsync<GuestException>(() => machine.RunAsync(command, Cancellation));
    }
}
