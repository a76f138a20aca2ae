using System.Collections.Concurrent;
using System.ComponentModel;
using CliWrap;

namespace Xv6.Hosting;

/// <summary>Starts child processes that do not outlive this process, however it ends.</summary>
/// <remarks>
/// Linux sends the parent-death signal when the launching <em>thread</em> ends, and pool threads come and go. So every
/// such child is launched from one thread that lasts as long as the process.
/// </remarks>
internal static class ChildProcess
{
    private static readonly string? SetPriv = Executables.Find("setpriv");
    private static readonly BlockingCollection<Action> Launches = StartLauncher();

    /// <summary>Starts the command. Cancelling kills it. The exit code is the caller's to judge.</summary>
    public static async Task<CommandTask<CommandResult>> StartAsync(Command command, CancellationToken cancellation)
    {
        var tethered = Tether(command).WithValidation(CommandResultValidation.None);
        var started = new TaskCompletionSource<CommandTask<CommandResult>>(
            TaskCreationOptions.RunContinuationsAsynchronously);
        Launches.Add(
            () =>
            {
                try
                {
                    started.SetResult(tethered.ExecuteAsync(cancellation));
                }
                catch (Exception e) when (e is Win32Exception or InvalidOperationException or IOException)
                {
                    started.SetException(new HostException($"Cannot start {command.TargetFilePath}: {e.Message}", e));
                }
            },
            cancellation);
        return await started.Task;
    }

    /// <summary>Runs the command to its end. Cancelling kills it. The exit code is the caller's to judge.</summary>
    public static async Task<CommandResult> RunAsync(Command command, CancellationToken cancellation) =>
        await await StartAsync(command, cancellation);

    /// <summary>Makes <paramref name="wrapper"/> run the command, which follows the wrapper's own arguments.</summary>
    public static Command Through(this Command command, string wrapper, IEnumerable<string> arguments) =>
        command.WithTargetFile(wrapper).WithArguments(
            builder => builder.Add(arguments).Add(command.TargetFilePath).Add(command.Arguments, escape: false));

    private static Command Tether(Command command) =>
        SetPriv is null ? command : command.Through(SetPriv, ["--pdeathsig", "KILL"]);

    private static BlockingCollection<Action> StartLauncher()
    {
        var launches = new BlockingCollection<Action>();
        var thread = new Thread(() =>
        {
            foreach (var launch in launches.GetConsumingEnumerable())
            {
                launch();
            }
        })
        {
            IsBackground = true,
            Name = "Child process launcher",
        };
        thread.Start();
        return launches;
    }
}
