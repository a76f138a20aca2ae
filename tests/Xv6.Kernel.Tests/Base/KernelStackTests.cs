using Xv6.Runner;
using Xv6.Toolchain.Targets;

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

        #ifndef __riscv // where it does not compile
        __attribute__((noinline)) int use_large_array(void)
        {
            volatile char array[18000];
            array[0] = 1;
            return array[0];
        }
        #endif

        __attribute__((noipa)) int follow(const int *pointer)
        {
            return *pointer;
        }

        int proc_kill(int pid)
        {
            mistake = -pid;
            if (mistake == 1)
                return recurse(0);
        #ifndef __riscv
            if (mistake == 2)
                return use_large_array();
        #endif
            if (mistake == 5)
                return follow((int *)0x40000000);
            if (mistake == 6)
                panic("on purpose");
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

    private static readonly Dictionary<string, Lazy<Task<MachineImage>>> Images = Target.All.ToDictionary(
        target => target.Id,
        target => new Lazy<Task<MachineImage>>(() => TestSystem.BuildEditedAsync(
            target,
            ("kernel/proc.c", "int proc_kill(int pid)\n{", Mistakes),
            ("kernel/scheduler.c", "cpu->running = NULL;", InScheduler),
            ("kernel/trap.c", "halt_if_panicked();", InTrap))));

    [Theory(Timeout = Patience)]
    [InlineData(1, 1, "recurse", "recurse")]
    [InlineData(2, 1, "use_large_array", "proc_kill")]
    [InlineData(3, 1, "recurse", "recurse")]
    [InlineData(3, 4, "recurse", "recurse")]
    [InlineData(1, 1, "recurse", "recurse", "riscv")]
    [InlineData(3, 4, "recurse", "recurse", "riscv")]
    public async Task An_overflow_is_a_panic_that_says_so_and_where(
        int mistake, int cpus, string function, string caller, string arch = "x86")
    {
        var failure = await MakeMistakeAsync(arch, mistake, cpus);

        Assert.Equal("The kernel panicked: kernel stack overflow", failure.Message);
        Assert.Equal(function, failure.Frames[0].Function);
        Assert.Contains(caller, failure.Frames.Skip(1).Select(frame => frame.Function));
    }

    [Theory(Timeout = Patience)]
    [InlineData(5, "page fault at 0x40000000 (trap 13)", "follow proc_kill sys_kill")]
    [InlineData(6, "on purpose", "proc_kill sys_kill")]
    public async Task A_panic_on_RISC_V_comes_back_with_functions_files_and_lines(
        int mistake, string reason, string innermost)
    {
        var failure = await MakeMistakeAsync("riscv", mistake, cpus: 1);

        Assert.Equal($"The kernel panicked: {reason}", failure.Message);
        Assert.StartsWith(innermost, string.Join(' ', failure.Frames.Select(frame => frame.Function)));
        var handler = failure.Frames.First(frame => frame.Function == "sys_kill");
        Assert.Equal("kernel/sysproc.c", handler.File);
        var lines = File.ReadAllLines(InRepository("xv6/kernel/sysproc.c"));
        Assert.Contains("proc_kill(pid)", lines[handler.Line!.Value - 1]);
    }

    [Fact(Timeout = Patience)]
    public async Task A_trap_returns_though_its_handler_has_overwritten_its_argument()
    {
        await using var machine = await Machine.BootAsync(await Images["x86"].Value, null, Cancellation);

        Assert.EndsWith("survived\n", await machine.RunAllAsync("kill -4", "echo survived"));
    }

    private static async Task<GuestException> MakeMistakeAsync(string arch, int mistake, int cpus)
    {
        var image = await Images[arch].Value;
        await using var machine = await Machine.BootAsync(image, new() { Cpus = cpus }, Cancellation);
        return await Assert.ThrowsAsync<GuestException>(() => machine.RunAllAsync($"kill -{mistake}", "echo survived"));
    }
}
