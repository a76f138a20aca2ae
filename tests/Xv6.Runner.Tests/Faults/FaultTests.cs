using Xv6.Hosting;

namespace Xv6.Runner.Tests.Faults;

public sealed class FaultTests
{
    // "kill -N" causes failure N.
    private const string Failures = """
        int proc_kill(int pid)
        {
            if (pid == -1)
                panic("asked to, %d times", 3);
            if (pid == -2)
                *(volatile int *)0x70000000 = 0;
            if (pid == -3)
                __asm__ volatile("cli; pushl $0; pushl $0; lidt (%esp); ud2");
            if (pid == -4)
                halt_forever();
            while (pid == -5)
                __asm__ volatile("cli; .rept 500; nop; .endr");
            if (pid == -6) {
                interrupts_off();
                print("cpu0: panic: as others do\n %x 0 0", (uint)__builtin_return_address(0));
                for (;;)
                    continue;
            }
            if (pid == -7) {
                interrupts_off();
                print("panic: not really\n  at 0x80100100\n");
                __asm__ volatile("1: inb $0x80; jmp 1b" ::: "eax");
            }
        """;

    private static readonly Lazy<Task<MachineImage>> FailingImage =
        new(() => TestSystem.BuildEditedAsync(("kernel/proc.c", "int proc_kill(int pid)\n{", Failures)));

    [Theory(Timeout = Patience)]
    [InlineData(1, true)]
    [InlineData(1, false)]
    [InlineData(2, true)]
    public async Task A_panic_comes_with_the_function_file_and_line_of_each_frame(int cpus, bool cooperative)
    {
        var failure = await CauseAsync(1, new() { Cpus = cpus, Cooperative = cooperative });

        Assert.Equal((GuestFault.Panic, "The kernel panicked: asked to, 3 times"), (failure.Fault, failure.Message));
        Assert.Equal(
            [
                $"proc_kill at kernel/proc.c:{LineOf("kernel/proc.c", "int proc_kill(") + 3}",
                $"sys_kill at kernel/sysproc.c:{LineOf("kernel/sysproc.c", "proc_kill(pid)")}",
            ],
            failure.Frames.Take(2).Select(frame => frame.ToString()));
        Assert.Contains("$ kill -1\n\npanic: asked to", failure.Transcript);
    }

    [Fact(Timeout = Patience)]
    public async Task A_fault_in_the_kernel_is_a_panic_at_the_faulting_line()
    {
        var failure = await CauseAsync(2, new());

        Assert.Contains("page fault at 0x70000000", failure.Message);
        Assert.Equal(LineOf("kernel/proc.c", "int proc_kill(") + 5, failure.Frames[0].Line);
    }

    [Fact(Timeout = Patience)]
    public async Task A_panic_that_lists_return_addresses_and_then_spins_is_understood()
    {
        var failure = await CauseAsync(6, new() { Cooperative = false });

        Assert.Equal("The kernel panicked: as others do", failure.Message);
        Assert.Equal("sys_kill", Assert.Single(failure.Frames).Function);
    }

    [Fact(Timeout = Patience)]
    public async Task A_CPU_that_is_always_caught_at_one_device_has_not_panicked()
    {
        var failure = await CauseAsync(7, new() { TimeLimit = TimeSpan.FromSeconds(2) });

        Assert.Equal(GuestFault.Hang, failure.Fault);
    }

    [Theory(Timeout = Patience)]
    [InlineData(3, GuestFault.Reset, "reset itself")]
    [InlineData(4, GuestFault.Hang, "halted with interrupts off")]
    [InlineData(5, GuestFault.Hang, "2 s of guest time have passed")]
    public async Task A_kernel_that_stops_without_a_word_is_diagnosed(int number, GuestFault fault, string reason)
    {
        var failure = await CauseAsync(number, new() { TimeLimit = TimeSpan.FromSeconds(number == 5 ? 2 : 120) });

        Assert.Equal(fault, failure.Fault);
        Assert.Contains(reason, failure.Message);
        Assert.EndsWith($"$ kill -{number}\n", failure.Transcript);
    }

    [Theory(Timeout = Patience)]
    [InlineData("spin", true, GuestFault.Hang)]
    [InlineData("spin", false, GuestFault.Hang)]
    [InlineData("sleep", true, GuestFault.Hang)]
    [InlineData("sleep", false, GuestFault.Hang)]
    [InlineData("lie", true, GuestFault.Hang)]
    [InlineData("flood", true, GuestFault.Flood)]
    [InlineData("flood", false, GuestFault.Flood)]
    public async Task A_program_that_never_ends_is_stopped(string how, bool cooperative, GuestFault fault)
    {
        var limit = TimeSpan.FromSeconds(how == "flood" ? 120 : 20);
        await using var machine =
            await RunnerGuest.BootAsync(new() { Cooperative = cooperative, TimeLimit = limit, OutputLimit = 10_000 });

        var failure = await Assert.ThrowsAsync<GuestException>(() => machine.RunAsync($"behave {how}", Cancellation));

        Assert.Equal(fault, failure.Fault);
        Assert.InRange(failure.Transcript.Length, 20, 30_000);
    }

    [Theory(Timeout = Patience)]
    [InlineData(3.1, true)]
    [InlineData(2.9, false)]
    public async Task The_time_limit_is_counted_in_guest_time(double seconds, bool isEnough)
    {
        await using var machine = await RunnerGuest.BootAsync(new() { TimeLimit = TimeSpan.FromSeconds(seconds) });

        var failure = await Record.ExceptionAsync(() => machine.RunAsync("behave nap", Cancellation));

        Assert.Equal(isEnough ? null : GuestFault.Hang, ((GuestException?)failure)?.Fault);
    }

    [Fact(Timeout = Patience)]
    public async Task A_kernel_that_leaves_CPUs_unstarted_is_refused()
    {
        var image = await TestSystem.BuildEditedAsync(("kernel/x86/boot.c", "cpu_count < NCPU", "cpu_count < 2"));

        var failure = await FailToBootAsync(image, new() { Cpus = 3 });

        Assert.Equal((GuestFault.Unbootable, "The kernel started 2 of the 3 CPUs."), (failure.Fault, failure.Message));
    }

    [Theory(Timeout = Patience)]
    [InlineData(0)]
    [InlineData(20_000)]
    public async Task A_file_that_is_no_kernel_is_the_guests_fault(int size)
    {
        using var scratch = new ScratchDirectory();
        File.WriteAllText(scratch["kernel"], new string('x', size));

        var failure = await FailToBootAsync(
            await RunnerGuest.ImageAsync() with { KernelPath = scratch["kernel"] }, new());

        Assert.Equal(GuestFault.Unbootable, failure.Fault);
    }

    [Fact(Timeout = Patience)]
    public async Task A_panic_during_the_boot_is_reported_too()
    {
        using var scratch = new ScratchDirectory();
        File.WriteAllBytes(scratch["fs.img"], new byte[1 << 16]);

        var failure = await FailToBootAsync(
            await RunnerGuest.ImageAsync() with { DiskPath = scratch["fs.img"] }, new());

        Assert.Contains("does not hold a file system", failure.Message);
        Assert.Equal("volume_mount", failure.Frames[0].Function);
    }

    [Fact(Timeout = Patience)]
    public async Task The_death_of_QEMU_is_the_hosts_fault()
    {
        // No other test has a CPU of this speed.
        await using var machine = await RunnerGuest.BootAsync(new() { Shift = 1 });
        Posix.Kill(Assert.Single(ProcessTree.Descendants(Environment.ProcessId, "shift=1,")));

        await Assert.ThrowsAsync<HostException>(() => machine.RunAsync("echo anyone", Cancellation));
    }

    private static async Task<GuestException> CauseAsync(int number, MachineOptions options)
    {
        await using var machine = await Machine.BootAsync(await FailingImage.Value, options, Cancellation);
        return await Assert.ThrowsAsync<GuestException>(() => machine.RunAsync($"kill -{number}", Cancellation));
    }

    private static Task<GuestException> FailToBootAsync(MachineImage image, MachineOptions options) =>
        Assert.ThrowsAsync<GuestException>(() => Machine.BootAsync(image, options, Cancellation));

    private static int LineOf(string file, string text) =>
        File.ReadLines(InRepository($"xv6/{file}")).TakeWhile(line => !line.Contains(text)).Count() + 1;
}
