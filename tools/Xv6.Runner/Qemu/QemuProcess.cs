using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using CliWrap;
using Nerdbank.Streams;
using Polly.Timeout;
using Xv6.Hosting;

namespace Xv6.Runner.Qemu;

/// <summary>A running QEMU, and the channels to it.</summary>
/// <remarks>
/// The serial port's output is spooled in a file. A pipe can fill, and the guest would then wait on the host's time.
/// All files are deleted as soon as QEMU has opened them, so that none is left behind, whatever happens to us.
/// </remarks>
internal sealed class QemuProcess : IAsyncDisposable
{
    // A file is held to 512 MB, unless the host's own limit is lower.
    private const string Spool = $"ulimit -f 1048576 2>/dev/null; exec \"$0\" \"$@\" >{QemuArguments.Serial}";
    private const int LongestSocketPath = 100;

    // The C library takes memory in large steps and in huge pages, which saves a quarter of QEMU's start.
    private const string FewerPageFaults =
        "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=8388608:glibc.malloc.arena_max=1";

    private readonly CancellationTokenSource kill = new();
    private readonly StringBuilder errors = new();
    private readonly IArchitecture architecture;
    private readonly Stream standardInput;
    private readonly long started = Stopwatch.GetTimestamp();
    private Task running = Task.CompletedTask;
    private QmpClient? qmp;

    private QemuProcess(IArchitecture architecture, MachineImage image, ScratchDirectory directory)
    {
        this.architecture = architecture;
        File.WriteAllBytes(directory[QemuArguments.Kernel], File.ReadAllBytes(image.KernelPath));
        Disk = Create(directory[QemuArguments.Disk]);
        SparseFile.Write(Disk.SafeFileHandle, image.ReadDisk().Span);
        Trace = Create(directory[QemuArguments.Trace]);
        var (ourEnd, qemusEnd) = FullDuplexStream.CreatePair();
        standardInput = qemusEnd;
        Serial = FullDuplexStream.Splice(Create(directory[QemuArguments.Serial]), ourEnd);
    }

    /// <summary>Both directions of the serial line. A read returns nothing when there is nothing new.</summary>
    public Stream Serial { get; }

    public FileStream Trace { get; }

    public FileStream Disk { get; }

    public QmpClient Qmp => qmp ?? throw new InvalidOperationException("QEMU has not started.");

    public TimeSpan Age => Stopwatch.GetElapsedTime(started);

    /// <summary>Null unless the options ask for one.</summary>
    public GdbClient? Debugger { get; private set; }

    public static async Task<QemuProcess> StartAsync(
        IArchitecture architecture,
        MachineImage image,
        MachineOptions options,
        CancellationToken cancellation)
    {
        // QEMU writes the serial spool a byte at a time. A sandbox has a /dev of its own.
        using var directory = options.Sandbox is null ? ScratchDirectory.InMemory() : new ScratchDirectory();
        var process = new QemuProcess(architecture, image, directory);
        try
        {
            await QmpClient.Timeout.ExecuteAsync(
                async token => await process.LaunchAsync(options, directory, token),
                cancellation);
            return process;
        }
        catch (Exception e)
        {
            await process.DisposeAsync();
            if (e is TimeoutRejectedException or HostException or SocketException)
            {
                throw process.Explain(e);
            }

            throw;
        }
    }

    /// <summary>Kills QEMU, and returns once it has gone. The streams stay readable.</summary>
    public async Task StopAsync()
    {
        await kill.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        qmp?.Dispose();
        Debugger?.Dispose();
        foreach (var stream in new[] { Serial, standardInput, Trace, Disk })
        {
            await stream.DisposeAsync();
        }
    }

    private static FileStream Create(string path) =>
        new(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static Socket Listen(ScratchDirectory directory, string name)
    {
        var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        var path = directory[name];

        // A socket's address is short, so a deep temporary directory is reached through a link.
        var link =
            Encoding.UTF8.GetByteCount(path) > LongestSocketPath
                ? File.CreateSymbolicLink($"/tmp/xv6-{Guid.NewGuid():N}", directory.Path).FullName
                : null;
        listener.Bind(new UnixDomainSocketEndPoint(link is null ? path : Path.Combine(link, name)));
        if (link is not null)
        {
            File.Delete(link);
        }

        listener.Listen();
        return listener;
    }

    private async Task LaunchAsync(MachineOptions options, ScratchDirectory directory, CancellationToken cancellation)
    {
        using var listener = Listen(directory, QemuArguments.Socket);
        using var debuggerListener = options.Debugged ? Listen(directory, QemuArguments.DebuggerSocket) : null;
        foreach (var (address, length) in architecture.MemoryToClear)
        {
            File.WriteAllBytes(directory[QemuArguments.ZerosFor(address)], new byte[length]);
        }

        var qemu = architecture.QemuPath;
        var command = Cli.Wrap("/bin/sh")
            .WithArguments(["-c", Spool, qemu, .. QemuArguments.Headless(architecture, options)])
            .WithEnvironmentVariables(variables => variables.Set("GLIBC_TUNABLES", FewerPageFaults))
            .WithStandardInputPipe(PipeSource.FromStream(standardInput, autoFlush: true))
            .WithStandardErrorPipe(PipeTarget.ToDelegate(RecordError));
        running = ImageTool.RunAsync(command, qemu, directory, options, kill.Token);

        var connection = listener.AcceptAsync(cancellation).AsTask();
        if (await Task.WhenAny(connection, running) == running)
        {
            await running;
            throw new HostException("it ended at once");
        }

        qmp = new QmpClient(await connection);
        await qmp.ExecuteAsync("qmp_capabilities", null, cancellation);

        // QEMU has connected by now. A socket that has only ever blocked is the quicker to wake.
        Debugger = debuggerListener is null ? null : new(debuggerListener.Accept());
    }

    private void RecordError(string line)
    {
        if (errors.Length < 2000)
        {
            errors.Append(' ').Append(line);
        }
    }

    private Exception Explain(Exception failure)
    {
        var printed = errors.ToString().Trim();
        return architecture.IsLoadError(printed)
            ? new GuestException(GuestFault.Unbootable, $"QEMU cannot load the kernel. {printed}")
            : new HostException($"QEMU did not start: {(printed.Length > 0 ? printed : failure.Message)}", failure);
    }
}
