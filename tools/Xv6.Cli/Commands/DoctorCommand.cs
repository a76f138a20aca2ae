using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Runner;
using Xv6.Toolchain;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.LocalBuilds;

namespace Xv6.Cli.Commands;

internal static class DoctorCommand
{
    public static Command Create()
    {
        var command = new Command("doctor", "Checks the host, and says how to mend it.");
        command.SetAction((_, cancellation) => RunAsync(cancellation));
        return command;
    }

    private static async Task<int> RunAsync(CancellationToken cancellation)
    {
        var ready = await CheckAsync("compiler", () => CrossTools.Discover().Find("gcc") ?? "");
        ready &= await CheckAsync("make", () => Executables.Require("make", "make"));
        ready &= await CheckAsync("QEMU", () => Architectures.Default.QemuPath);
        ready &= await CheckAsync("cache", () => UserCache.Folder("build"));
        ready &= await CheckAsync("limits", DescribeCapacity);
        if (ready)
        {
            ready = await CheckAsync("build and boot", () => BuildAndBootAsync(cancellation));
        }

        ready &= await CheckAsync("sandbox, for grading", async () =>
        {
            await Sandbox.CreateAsync([], cancellation);
            return "bubblewrap works";
        });
        return ready ? ExitCode.Done : ExitCode.HostFailed;
    }

    private static string DescribeCapacity()
    {
        KernelLimits.RequireEnoughTasks();
        return $"submissions at once: {HostCapacity.Current.Jobs}; machines at once: {HostCapacity.Current.Machines}";
    }

    private static async Task<string> BuildAndBootAsync(CancellationToken cancellation)
    {
        var system = await new SystemBuilder(BundledFiles.Xv6).BuildAsync(BuildVariant.Plain, cancellation);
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
