using CliWrap;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;

namespace Xv6.Runner.Qemu;

/// <summary>Runs a program that reads the image, in the sandbox if the machine has one.</summary>
internal static class ImageTool
{
    private static readonly ResourceLimits Limits = new()
    {
        CpuTime = TimeSpan.FromMinutes(20),
        OutputBytes = 1 << 20,
        InspectionInterval = TimeSpan.FromSeconds(5), // each tool is a single process
    };

    /// <summary>Runs the command, which needs no program but the tool and no file outside the directory.</summary>
    public static Task RunAsync(
        Command command,
        string tool,
        ScratchDirectory directory,
        MachineOptions options,
        CancellationToken cancellation)
    {
        var isBatch = options is { IsVirtual: true, Debugged: false };
        var confinement = new Confinement { Writable = directory, Tools = [tool], Limits = Limits, IsBatch = isBatch };
        return options.Sandbox is { } sandbox
            ? sandbox.RunAsync(command, confinement, cancellation)
            : ChildProcess.RunAsync(command.WithWorkingDirectory(directory.Path), cancellation, isBatch);
    }
}
