using CliWrap;
using Xv6.Hosting;
using Xv6.Runner.Qemu;

namespace Xv6.Runner;

/// <summary>A machine on the wall clock that takes over this process's terminal.</summary>
internal static class InteractiveMachine
{
    /// <summary>Returns when the user quits QEMU.</summary>
    public static async Task RunAsync(
        MachineImage image,
        int cpus,
        bool display,
        string? gdbSocket,
        CancellationToken cancellation)
    {
        // QEMU makes a temporary file for the disk's changes, and leaves it if it is killed while starting.
        using var temporary = new ScratchDirectory();
        var architecture = Architectures.Of(image);
        var command = Cli.Wrap(architecture.QemuPath)
            .WithArguments(QemuArguments.Interactive(architecture, image, cpus, display, gdbSocket))
            .WithEnvironmentVariables(variables => variables.Set("TMPDIR", temporary.Path));
        var (exitCode, errors) = await ChildProcess.RunOnTerminalAsync(command, cancellation);
        if (exitCode != 0)
        {
            var cure = display ? " A window needs a desktop, and on Debian the package qemu-system-gui." : "";
            throw new HostException($"QEMU failed: {errors.Trim()}{cure}");
        }
    }
}
