using System.Text.RegularExpressions;
using CliWrap;
using CliWrap.Buffered;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.LocalBuilds;
using Xv6.Toolchain.Targets;

namespace Xv6.Kernel.Tests.Base;

/// <summary>What only RISC-V has. The other classes run the tests that both architectures share.</summary>
public sealed class RiscVTests
{
    [Fact(Timeout = Patience)]
    public async Task A_program_for_MITs_kernel_gets_its_headers_its_printf_and_exit_statuses()
    {
        await using var machine = await Guest.BootAsync(arch: "riscv");

        Assert.Equal(
            """
            bad address: -1
            exit: reaped, -7
            return from main: reaped, 42
            killed asleep: reaped, -1
            killed running: reaped, -1
            killed too late: reaped, 3
            null: 1
            nobody: no child, 99
            1 1 -5
            -1099511627776 9223372036854775808 1000000000 4294967296 FFFFFFFF

            """,
            await machine.RunAsync("native", Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task Arrow_keys_come_by_the_serial_line_and_there_is_no_screen()
    {
        await using var machine = await Guest.BootAsync(arch: "riscv");

        Assert.Equal("abc\n", await machine.RunAsync("echo ac\e[Db", Cancellation));
        await Assert.ThrowsAsync<NotSupportedException>(() => machine.ReadScreenAsync(Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task A_frame_that_could_step_over_the_guard_page_does_not_compile()
    {
        const string Opening = "int sys_uptime(void)\n{";

        var failure = await Assert.ThrowsAsync<BuildException>(() => TestSystem.BuildEditedAsync(
            Target.RiscV, ("kernel/sysproc.c", Opening, $"{Opening} volatile char array[18000]; (void)array[0];")));

        Assert.Contains("frame-larger-than", failure.Log);
    }

    [Theory]
    [InlineData("x86", "(?i)risc-?v")]
    [InlineData("riscv", @"x86/|i386|i686|\b(exit|wait)\(\)|\bprintf\((int|\d)")]
    public void A_handout_holds_one_architecture(string arch, string foreign)
    {
        var tree = Handout.Files(AssignmentReader.Read(), solution: true, Target.Named(arch));

        Assert.Contains($"kernel/{arch}/machine.h", tree.Paths);
        Assert.All(tree.Paths, path => Assert.DoesNotMatch(
            new Regex(foreign), $"{path}\n{System.Text.Encoding.UTF8.GetString(tree[path]!.Content)}"));
    }

    [Fact(Timeout = Patience)]
    public async Task A_patch_serves_both_and_make_alone_builds_what_the_toolchain_does()
    {
        using var folder = new ScratchDirectory();
        Handout.Write(AssignmentReader.Read("getppid"), folder.Path, solution: true, Target.RiscV);
        await Cli.Wrap("make").WithArguments("-j2").WithWorkingDirectory(folder.Path)
            .ExecuteBufferedAsync(Cancellation);
        var made = MachineImage.InDirectory(folder["build"]);

        await using var machine = await Machine.BootAsync(made, null, Cancellation);
        Assert.Equal("2\n", await machine.RunAsync("ppid", Cancellation));

        var recognised = await new SystemBuilder(folder.Path).BuildAsync(BuildVariant.Plain, Cancellation);
        Assert.Empty(recognised.Notes);
        Assert.Equal(File.ReadAllBytes(made.KernelPath), File.ReadAllBytes(recognised.KernelPath));
        Assert.Equal(File.ReadAllBytes(made.DiskPath), File.ReadAllBytes(recognised.DiskPath));

        var refusal = await Assert.ThrowsAsync<InputException>(
            () => new SystemBuilder(folder.Path) { Target = Target.X86 }.BuildAsync(BuildVariant.Plain, Cancellation));
        Assert.StartsWith("The tree is for 64-bit RISC-V, not 32-bit x86.", refusal.Message);
    }
}
