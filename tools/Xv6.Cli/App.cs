using System.CommandLine;
using System.Runtime.InteropServices;
using Xv6.Cli.Commands;
using Xv6.Hosting;

namespace Xv6.Cli;

/// <summary>The <c>xv6</c> command.</summary>
internal static class App
{
    public static async Task<int> RunAsync(string[] arguments)
    {
        var root = new RootCommand("Builds, boots and grades the 32-bit x86 xv6.")
        {
            BuildCommand.Create(),
            ShellCommand.Create(),
            ExecCommand.Create(),
            SanityCommand.Create(),
            CompareCommand.Create(),
            HandoutCommand.Create(),
            SubmitCommand.Create(),
            GradeCommand.Create(),
            MergeCommand.Create(),
            PackageCommand.Create(),
            DoctorCommand.Create(),
        };

        // An argument that starts with @ is meant as it stands.
        var parsed = root.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            var command = parsed.CommandResult.Command == root ? "xv6" : $"xv6 {parsed.CommandResult.Command.Name}";
            Terminal.Complain(
                $"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See '{command} --help'.");
            return ExitCode.BadInput;
        }

        // Ctrl-C reaches our children too, and the death of one may be noticed before the signal is.
        var interrupted = new TaskCompletionSource();
        using var listener = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => interrupted.TrySetResult());
        try
        {
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(20) });
        }
        catch (Exception failure)
        {
            await Task.WhenAny(interrupted.Task, Task.Delay(failure is HostException ? 250 : 0));
            return Failures.Report(interrupted.Task.IsCompleted ? new OperationCanceledException() : failure);
        }
    }
}
