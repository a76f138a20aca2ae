using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Hosting;
using Xv6.Runner;

namespace Xv6.Cli.Commands;

internal static class ShellCommand
{
    private static readonly Option<bool> Gdb = new("--gdb")
    {
        Description = "Starts stopped, and says how to attach gdb.",
    };
    private static readonly Option<bool> Display = new("--display")
    {
        Description = "Also opens a window with the text screen and keyboard.",
    };

    public static Command Create()
    {
        var command = new Command("shell", "Boots an interactive machine on the wall clock.")
        {
            SystemOptions.Sched,
            CourseOptions.Assignment,
            SystemOptions.Arch,
            SystemOptions.Source,
            SystemOptions.Add,
            SystemOptions.Cpus,
            SystemOptions.Realtime,
            Gdb,
            Display,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var system = await parsed.BuildAsync(parsed.ChosenPolicy(), cancellation);
        if (parsed.GetValue(Display) && Architectures.Of(system.Image()).KeyboardAndScreen is null)
        {
            throw new InputException($"A {system.Target.Name} machine has no screen. Leave out --display.");
        }

        using var scratch = parsed.GetValue(Gdb) ? new ScratchDirectory() : null;
        var socket = scratch?["gdb"];
        if (socket is not null)
        {
            Terminal.Remark(
                "The machine is stopped. In another terminal:\n"
                    + $"  {system.Target.Debugger} {Quote(system.KernelPath)}"
                    + $" -d {Quote(Path.GetFullPath(parsed.SourceDirectory()))}"
                    + $" -ex {Quote($"target remote {socket}")}");
        }

        Terminal.Remark("Ctrl-A X quits. Changes to the disk are not kept.");
        await InteractiveMachine.RunAsync(
            system.Image(),
            parsed.GetValue(SystemOptions.Cpus),
            parsed.GetValue(Display),
            socket,
            cancellation);
    }

    private static string Quote(string word) => $"'{word.Replace("'", @"'\''")}'";
}
