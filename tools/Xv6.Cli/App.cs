using System.CommandLine;
using Xv6.Cli.Commands;
using Xv6.Cli.Output;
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
            SimilarityCommand.Create(),
            PackageCommand.Create(),
            NewCommand.Create(),
            VerifyCommand.Create(),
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

        using var interruption = new Interruption();
        try
        {
            return await parsed.InvokeAsync(
                new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }, interruption.Token);
        }
        catch (Exception failure)
        {
            // Ctrl-C reaches our children too, and the death of one may be noticed before the signal is.
            await Task.WhenAny(Task.Delay(failure is HostException ? 250 : 0, interruption.Token));
            var isInterrupted = interruption.Token.IsCancellationRequested;
            return Failures.Report(isInterrupted ? new OperationCanceledException() : failure);
        }
    }
}
