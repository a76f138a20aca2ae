using System.Text;
using System.Text.RegularExpressions;
using CliWrap;

namespace Xv6.Hosting.Sandboxing;

/// <summary>Runs untrusted code: never as root, without our environment, and within limits.</summary>
/// <remarks>
/// With bubblewrap it also has no network and sees only what it is given. docs/safety.md has the model.
/// </remarks>
internal sealed class Sandbox
{
    private readonly Bubblewrap? bubblewrap;

    private Sandbox(Bubblewrap? bubblewrap) => this.bubblewrap = bubblewrap;

    /// <summary>For disposable hosts: the limits and the change of user, but no isolation.</summary>
    public static Sandbox LimitsOnly { get; } = new(null);

    /// <summary>
    /// The full sandbox, once it has been seen to work. If it does not, a <see cref="HostException"/>.
    /// </summary>
    /// <param name="secrets">
    /// Files and folders, such as the rubric and the submissions, to hide even if they lie among the system's
    /// libraries. The home folder, the cache and the tool's own folder always are.
    /// </param>
    /// <param name="cancellation">Stops the test run.</param>
    public static async Task<Sandbox> CreateAsync(IEnumerable<string> secrets, CancellationToken cancellation)
    {
        const string Alternative = "Or pass --no-sandbox, on a host that you can throw away.";
        var program = Executables.Find("bwrap") ?? throw new HostException(
            "There is no sandbox: bwrap is not on PATH. "
            + $"Install it (on Debian: apt install bubblewrap). {Alternative}");
        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        var hidden = secrets.Concat([home, UserCache.Root, AppContext.BaseDirectory])
            .Select(Posix.RealPath).OfType<string>().Distinct().ToList();

        var complaint = new StringBuilder();
        foreach (var isRecent in new[] { true, false })
        {
            var sandbox = new Sandbox(new(program, hidden, isRecent));
            var trial = Cli.Wrap("true").WithStandardErrorPipe(PipeTarget.ToStringBuilder(complaint.Clear()));
            if (await sandbox.RunAsync(trial, new(), cancellation) is { ExitCode: 0 })
            {
                return sandbox;
            }
        }

        var advice = NamespaceAdvice.For(Posix.RealPath(program) ?? program);
        throw new HostException($"There is no sandbox: {complaint.ToString().Trim()}\n{advice}\n{Alternative}");
    }

    /// <summary>
    /// Runs the command to its end, with its own pipes and variables, in the writable folder. Cancelling kills it. No
    /// process that it started is left afterwards.
    /// </summary>
    public async Task<SandboxResult> RunAsync(Command command, Confinement confinement, CancellationToken cancellation)
    {
        if (bubblewrap is null && confinement.Writable is null)
        {
            using var folder = new ScratchDirectory();
            try
            {
                return await RunAsync(command, confinement with { Writable = folder }, cancellation);
            }
            finally
            {
                // .NET gives up on folders that are locked, nested very deeply, or named in no valid encoding.
                string[] removal = ["-c", "rm -rf \"$0\" || { chmod -R u+rwx \"$0\"; rm -rf \"$0\"; }", folder.Path];
                await ChildProcess.RunAsync(Cli.Wrap("/bin/sh").WithArguments(removal), CancellationToken.None);
            }
        }

        KernelLimits.RequireEnoughTasks();
        Posix.BecomeSubreaper();
        using var user = TemporaryUser.TryAcquire();
        if (user is not null)
        {
            (command, confinement) = GrantAccess(command, confinement, user);
        }

        var meter = new OutputMeter(confinement.Limits.OutputBytes);
        command = Confine(command, confinement, user)
            .WithStandardOutputPipe(meter.Measure(command.StandardOutputPipe))
            .WithStandardErrorPipe(meter.Measure(command.StandardErrorPipe));

        // The processes are killed below. This token only lets go of pipes that an escaped process holds open.
        using var abandon = new CancellationTokenSource();
        cancellation.ThrowIfCancellationRequested();
        var running = await ChildProcess.StartAsIsAsync(command, confinement.IsBatch, abandon.Token);
        var family = new ProcessFamily(running.ProcessId, user?.Id, isIsolated: bubblewrap is not null);
        var monitor = new ResourceMonitor(family, confinement);
        Limit? passed;
        try
        {
            passed = await monitor.WatchAsync(Task.WhenAny(running.Task, meter.Overflow), cancellation);
        }
        finally
        {
            family.KillAll(leaderIsAlive: !running.Task.IsCompleted);
            abandon.CancelAfter(TimeSpan.FromSeconds(5));
            await ((Task)running.Task).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await family.ReapAsync();
        }

        cancellation.ThrowIfCancellationRequested();
        passed ??= meter.Overflow.IsCompleted ? Limit.Output : null;
        return passed is { } limit
            ? new(SandboxResult.Killed, new(limit, confinement.Limits))
            : new((await running).ExitCode, null);
    }

    private static (Command, Confinement) GrantAccess(Command command, Confinement confinement, TemporaryUser user)
    {
        if (confinement.Writable is not null)
        {
            user.Give(confinement.Writable.Path);
        }

        var shared = confinement.Readable.Distinct().ToDictionary(path => path, user.Share);
        if (shared.Count > 0)
        {
            var longestFirst =
                string.Join('|', shared.Keys.OrderByDescending(path => path.Length).Select(Regex.Escape));
            command = command.WithArguments(Regex.Replace(command.Arguments, longestFirst, path => shared[path.Value]));
        }

        return (command, confinement with { Readable = [.. shared.Values] });
    }

    /// <summary>Wraps from the inside out: limits, bubblewrap, user, session.</summary>
    private Command Confine(Command command, Confinement confinement, TemporaryUser? user)
    {
        var target = Executables.Find(command.TargetFilePath)
            ?? throw new HostException($"Cannot start {command.TargetFilePath}: there is no such program.");
        var limiter = Executables.Require("prlimit", "util-linux");
        string[] tools = [.. confinement.Tools, target, limiter];

        // Linux counts all of a user's processes, and only since 5.14 does it count them apart in each namespace.
        var isCountedApart = user is not null
            || (bubblewrap is not null && Environment.OSVersion.Version >= new Version(5, 14));
        var limits = KernelLimits.For(confinement.Limits, isCountedApart);
        command = command.WithTargetFile(target).Through(limiter, [.. limits.Arguments, "--"]);
        if (bubblewrap is not null)
        {
            command = command.Through(bubblewrap.Program, bubblewrap.Arguments(confinement, tools));
        }

        // A change of user clears the parent-death signal, so it is asked for afterwards.
        string[] identity = user is null ? [] : [$"--reuid={user.Id}", $"--regid={user.Id}", "--clear-groups"];
        return command
            .Through(
                Executables.Require("setpriv", "util-linux"), [.. identity, "--no-new-privs", "--pdeathsig", "KILL"])
            .Through(Executables.Require("setsid", "util-linux"), [])
            .WithWorkingDirectory(confinement.Writable?.Path ?? "/")
            .WithCleanEnvironment(
                path: string.Join(':', tools.Select(Path.GetDirectoryName).Concat(["/usr/bin", "/bin"]).Distinct()),
                temporary: bubblewrap is null ? confinement.Writable!.Path : "/tmp");
    }
}
