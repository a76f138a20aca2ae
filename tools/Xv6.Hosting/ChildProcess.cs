using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using CliWrap;

namespace Xv6.Hosting;

/// <summary>Starts child processes that do not outlive this process, however it ends.</summary>
/// <remarks>
/// Linux sends the parent-death signal when the launching <em>thread</em> ends, and pool threads come and go. So every
/// such child is launched from one thread that lasts as long as the process.
/// </remarks>
internal static class ChildProcess
{
    private static readonly TimeSpan TimeToRestoreTerminal = TimeSpan.FromSeconds(2);
    private static readonly string? SetPriv = Executables.Find("setpriv");
    private static readonly BlockingCollection<Action> Launches = StartLauncher();

    /// <summary>Starts the command. Cancelling kills it. The exit code is the caller's to judge.</summary>
    public static Task<CommandTask<CommandResult>> StartAsync(
        Command command, CancellationToken cancellation, bool isBatch = false) =>
        StartAsIsAsync(WithParentDeathSignal(command), isBatch, cancellation);

    /// <summary>Starts a command that asks for the parent-death signal itself.</summary>
    /// <param name="command">Its exit code is the caller's to judge.</param>
    /// <param name="isBatch">Whether to run it under <see cref="BatchScheduling"/>.</param>
    /// <param name="cancellation">Kills it.</param>
    public static Task<CommandTask<CommandResult>> StartAsIsAsync(
        Command command, bool isBatch, CancellationToken cancellation)
    {
        return LaunchAsync(command, Start, cancellation);

        CommandTask<CommandResult> Start()
        {
            using var scheduling = isBatch ? BatchScheduling.Begin() : null;
            return command.WithValidation(CommandResultValidation.None).ExecuteAsync(cancellation);
        }
    }

    /// <summary>Runs the command to its end. Cancelling kills it. The exit code is the caller's to judge.</summary>
    public static async Task<CommandResult> RunAsync(
        Command command, CancellationToken cancellation, bool isBatch = false) =>
        await await StartAsync(command, cancellation, isBatch);

    /// <summary>Runs the command with our own standard input and output, and collects its standard error.</summary>
    /// <remarks>
    /// CliWrap always gives a child pipes, so this uses <see cref="Process"/>. The descriptors are inherited, because
    /// they cannot always be opened again: after <c>su</c>, the terminal belongs to another user.
    /// </remarks>
    public static async Task<(int ExitCode, string Errors)> RunOnTerminalAsync(
        Command command, CancellationToken cancellation)
    {
        var child = WithParentDeathSignal(command);
        var start = new ProcessStartInfo(child.TargetFilePath, child.Arguments) { RedirectStandardError = true };
        foreach (var (name, value) in child.EnvironmentVariables)
        {
            start.Environment[name] = value;
        }

        using var process = await LaunchAsync(command, () => Process.Start(start)!, cancellation);
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        try
        {
            await process.WaitForExitAsync(cancellation);
        }
        catch (OperationCanceledException)
        {
            await StopGentlyAsync(process);
            throw;
        }

        return (process.ExitCode, await errors);
    }

    /// <summary>Makes <paramref name="wrapper"/> run the command, which follows the wrapper's own arguments.</summary>
    public static Command Through(this Command command, string wrapper, IEnumerable<string> arguments) =>
        command.WithTargetFile(wrapper).WithArguments(
            builder => builder.Add(arguments).Add(command.TargetFilePath).Add(command.Arguments, escape: false));

    /// <summary>A program that is killed outright would leave the terminal in raw mode.</summary>
    private static async Task StopGentlyAsync(Process process)
    {
        Posix.Terminate(process.Id);
        var exit = process.WaitForExitAsync();
        await Task.WhenAny(exit, Task.Delay(TimeToRestoreTerminal));
        process.Kill();
        await exit;
    }

    private static Command WithParentDeathSignal(Command command) =>
        SetPriv is null ? command : command.Through(SetPriv, ["--pdeathsig", "KILL"]);

    private static async Task<T> LaunchAsync<T>(Command command, Func<T> start, CancellationToken cancellation)
    {
        var started = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        Launches.Add(Launch, cancellation);
        return await started.Task;

        void Launch()
        {
            try
            {
                started.SetResult(start());
            }
            catch (Exception e) when (e is Win32Exception or InvalidOperationException or IOException)
            {
                started.SetException(new HostException($"Cannot start {command.TargetFilePath}: {e.Message}", e));
            }
        }
    }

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
