using System.CommandLine;
using System.Text;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Grading.Tracing;
using Xv6.Hosting;
using Xv6.Runner;

namespace Xv6.Cli.Commands;

internal static class ExecCommand
{
    private static readonly Argument<string[]> Commands = new("COMMAND")
    {
        Description = "A line to type. Quote each one.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        var command = new Command("exec", "Types each command into one shell, and prints what it printed.")
        {
            Commands,
            SystemOptions.Sched,
            CourseOptions.Assignment,
            SystemOptions.Arch,
            SystemOptions.Source,
            SystemOptions.Add,
            SystemOptions.Cpus,
            SystemOptions.Realtime,
            SystemOptions.TimeLimit,
            SystemOptions.Trace,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var commands = parsed.Commands(Commands);
        TraceFile.Validate(parsed);
        var system = await parsed.BuildAsync(parsed.ChosenPolicy(), cancellation);
        await using var traced = await TracedMachine.BootAsync(
            system.Image(), parsed.Machine(), TraceFile.IsWanted(parsed), cancellation);
        var code = await TypeAsync(traced.Machine, commands, cancellation);
        TraceFile.Save(parsed, [("exec", await traced.ReadAsync(cancellation))]);
        return code;
    }

    /// <summary>Reports a guest's failure itself, so that the trace of what led to it is still saved.</summary>
    private static async Task<int> TypeAsync(Machine machine, string[] commands, CancellationToken cancellation)
    {
        try
        {
            foreach (var command in commands)
            {
                Terminal.PrintGuestOutput(await machine.RunAsync(Encoding.UTF8.GetBytes(command), cancellation));
            }
        }
        catch (ArgumentException tooLong)
        {
            throw new InputException(tooLong.Message, tooLong);
        }
        catch (GuestException failure)
        {
            Terminal.PrintGuestOutput(failure.Output);
            return Failures.Report(failure);
        }

        if (!machine.IsAtPrompt)
        {
            Terminal.Complain(
                "The last command hung, waiting for input. Give it lines as further commands, and end them with "
                    + @"Ctrl-D, which bash writes as $'\004'.");
        }

        return machine.IsAtPrompt ? ExitCode.Done : ExitCode.GuestFailed;
    }
}
