using Xv6.Runner;

namespace Xv6.Kernel.Tests.Base;

/// <summary>A kernel with a student's mistakes in it, each of which "kill -N" sets off.</summary>
public sealed class KernelStackTests
{
    private const string Mistakes = """
        volatile int mistake;

        __attribute__((noinline)) int recurse(int depth)
        {
            volatile int kept = depth;
            return mistake == 0 ? 0 : recurse(depth + 1) + kept;
        }

        __attribute__((noinline)) int use_large_array(void)
        {
            volatile char array[18000];
            array[0] = 1;
            return array[0];
        }

        int proc_kill(int pid)
        {
            mistake = -pid;
            if (mistake == 1)
                return recurse(0);
            if (mistake == 2)
                return use_large_array();
        """;

    private const string InScheduler = """
        extern volatile int mistake;
        int recurse(int depth);
        if (mistake == 3)
            recurse(0);
        cpu->running = NULL;
        """;

    // The calling convention lets a function do this to its argument.
    private const string InTrap = """
        extern volatile int mistake;
        if (mistake == 4)
            ((void *volatile *)__builtin_frame_address(0))[2] = NULL;
        halt_if_panicked();
        """;

    private static readonly Lazy<Task<MachineImage>> Image = new(() => TestSystem.BuildEditedAsync(
        ("kernel/proc.c", "int proc_kill(int pid)\n{", Mistakes),
        ("kernel/scheduler.c", "cpu->running = NULL;", InScheduler),
        ("kernel/trap.c", "halt_if_panicked();", InTrap)));

    [Theory(Timeout = Patience)]
    [InlineData(1, 1, "recurse", "recurse")]
    [InlineData(2, 1, "use_large_array", "proc_kill")]
    [InlineData(3, 1, "recurse", "recurse")]
    [InlineData(3, 4, "recurse", "recurse")]
    public async Task An_overflow_is_a_panic_that_says_so_and_where(
        int mistake, int cpus, string function, string caller)
    {
        await using var machine = await Machine.BootAsync(await Image.Value, new() { Cpus = cpus }, Cancellation);

        var failure =
            await Assert.ThrowsAsync<GuestException>(() => machine.RunAllAsync($"kill -{mistake}", "echo survived"));

        Assert.Equal("The kernel panicked: kernel stack overflow", failure.Message);
        Assert.Equal(function, failure.Frames[0].Function);
        Assert.Contains(caller, failure.Frames.Skip(1).Select(frame => frame.Function));
    }

    [Fact(Timeout = Patience)]
    public async Task A_trap_returns_though_its_handler_has_overwritten_its_argument()
    {
        await using var machine = await Machine.BootAsync(await Image.Value, null, Cancellation);

        Assert.EndsWith("survived\n", await machine.RunAllAsync("kill -4", "echo survived"));
    }
}
