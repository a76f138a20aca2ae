using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Runner;
using Xv6.Toolchain;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.LocalBuilds;
using Xv6.Toolchain.Targets;

namespace Xv6.Cli.Commands;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var command = new Command("doctor", "Checks the host, and says how to mend it.") { SystemOptions.Arch };
        command.SetAction((parsed, cancellation) => RunAsync(parsed.ChosenTarget() ?? UsualTarget(), cancellation));
        return command;
    }

    private static Target UsualTarget() =>
        BundledFiles.AreForStudents ? AssignmentReader.Read().Architectures[0] : Target.X86;

    private static async Task<int> RunAsync(Target target, CancellationToken cancellation)
    {
        var ready = await CheckAsync("compiler", () => FindCompiler(target));
        ready &= await CheckAsync("make", () => Executables.Require("make", "make"));
        ready &= await CheckAsync("QEMU", () => FindQemu(target));
        ready &= await CheckAsync("cache", () => UserCache.Folder("build"));
        ready &= await CheckAsync("limits", DescribeCapacity);
        if (ready)
        {
            ready = await CheckAsync("build and boot", () => BuildAndBootAsync(target, cancellation));
        }

        // Students grade only their own tree, which needs no sandbox.
        ready &= BundledFiles.AreForStudents || await CheckAsync("sandbox, for grading", async () =>
        {
            await Sandbox.CreateAsync([], cancellation);
            return "bubblewrap works";
        });
        foreach (var other in Target.All.Where(other => other != target))
        {
            DescribeOptional(other);
        }

        return ready ? ExitCode.Done : ExitCode.HostFailed;
    }

    private static string FindCompiler(Target target) => CrossTools.Discover(target: target).Compiler;

    private static string FindQemu(Target target) =>
        Architectures.All.Single(architecture => architecture.Name == target.Id).QemuPath;

    /// <summary>A host is not broken for lacking the tools of an architecture that was not asked about.</summary>
    private static void DescribeOptional(Target target)
    {
        try
        {
            Terminal.Print($"ok      tools for --arch {target.Id}: {FindCompiler(target)}, {FindQemu(target)}");
        }
        catch (HostException missing)
        {
            Terminal.Print($"absent  tools for --arch {target.Id}: {missing.Message}");
        }
    }

    private static string DescribeCapacity()
    {
        KernelLimits.RequireEnoughTasks();
        return $"submissions at once: {HostCapacity.Current.Jobs}; machines at once: {HostCapacity.Current.Machines}";
    }

    private static async Task<string> BuildAndBootAsync(Target target, CancellationToken cancellation)
    {
        var source = BundledFiles.AreForStudents ? Handout.Folder(AssignmentReader.Read(), target) : BundledFiles.Xv6;
        var builder = new SystemBuilder(source) { Target = target };
        var system = await builder.BuildAsync(BuildVariant.Plain, cancellation);
        await using var machine = await Machine.BootAsync(system.Image(), new() { Cpus = 2 }, cancellation);
        return (await machine.RunAsync("echo xv6 answers on two CPUs", cancellation)).Trim();
    }

    private static Task<bool> CheckAsync(string what, Func<string> check) =>
        CheckAsync(what, () => Task.FromResult(check()));

    private static async Task<bool> CheckAsync(string what, Func<Task<string>> check)
    {
        try
        {
            Terminal.Print($"ok      {what}: {await check()}");
            return true;
        }
        catch (Exception failure) when (failure is HostException or GuestException or BuildException)
        {
            Terminal.Print($"BROKEN  {what}: {failure.Message}");
            return false;
        }
    }
}
