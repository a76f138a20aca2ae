using System.Text;
using CliWrap;
using Xv6.Hosting;
using Xv6.Runner.Qemu;

namespace Xv6.Runner;

/// <summary>A machine on the wall clock that takes over this process's terminal.</summary>
internal static class InteractiveMachine
{
    // CliWrap gives a child pipes, and QEMU needs the terminal itself.
    private const string OnOurTerminal = "exec \"$0\" \"$@\" </proc/$PPID/fd/0 >>/proc/$PPID/fd/1";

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
        var complaints = new StringBuilder();
        var command = Cli.Wrap("/bin/sh")
            .WithArguments([
                "-c",
                OnOurTerminal,
                QemuArguments.Executable,
                .. QemuArguments.Interactive(image, cpus, display, gdbSocket),
            ])
            .WithEnvironmentVariables(variables => variables.Set("TMPDIR", temporary.Path))
            .WithStandardErrorPipe(PipeTarget.ToStringBuilder(complaints));
        if (!(await ChildProcess.RunAsync(command, cancellation)).IsSuccess)
        {
            var cure = display ? " A window needs a desktop, and on Debian the package qemu-system-gui." : "";
            throw new HostException($"QEMU failed: {complaints.ToString().Trim()}{cure}");
        }
    }
}
