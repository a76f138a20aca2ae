using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using CliWrap;
using Nerdbank.Streams;
using Polly.Timeout;
using Xv6.Hosting;
using Xv6.Runner.Serial;

namespace Xv6.Runner.Qemu;

/// <summary>A running QEMU, and the channels to it.</summary>
/// <remarks>
/// The serial port's output is spooled in a file. A pipe can fill, and the guest would then wait on the host's time.
/// All files are deleted as soon as QEMU has opened them, so that none is left behind, whatever happens to us.
/// </remarks>
internal sealed partial class QemuProcess : IAsyncDisposable
{
    private const string Spool = $"ulimit -f 1048576 2>/dev/null; exec \"$0\" \"$@\" >{QemuArguments.Serial}";
    private const int LongestSocketPath = 100;

    private readonly CancellationTokenSource kill = new();
    private readonly StringBuilder complaints = new();
    private readonly Stream keyboardEnd;
    private readonly bool kernelIsOurs;
    private Task? running;
    private QmpClient? qmp;

    private QemuProcess(MachineImage image, ScratchDirectory directory)
    {
        var kernel = File.ReadAllBytes(image.KernelPath);
        kernelIsOurs = kernel.AsSpan().IndexOf(Mark.Opening) >= 0;
        File.WriteAllBytes(directory[QemuArguments.Kernel], kernel);
        Disk = Create(directory[QemuArguments.Disk]);
        using (var original = File.OpenRead(image.DiskPath))
        {
            original.CopyTo(Disk, 1 << 16);
        }

        Trace = Create(directory[QemuArguments.Trace]);
        (var input, keyboardEnd) = FullDuplexStream.CreatePair();
        Serial = FullDuplexStream.Splice(Create(directory[QemuArguments.Serial]), input);
    }

    /// <summary>Both directions of the serial line. A read returns nothing when there is nothing new.</summary>
    public Stream Serial { get; }

    public FileStream Trace { get; }

    public FileStream Disk { get; }

    public QmpClient Qmp => qmp ?? throw new InvalidOperationException("QEMU has not started.");

    public static async Task<QemuProcess> StartAsync(
        MachineImage image,
        MachineOptions options,
        CancellationToken cancellation)
    {
        // QEMU writes the serial spool a byte at a time. A sandbox has a /dev of its own.
        using var directory = options.Sandbox is null ? ScratchDirectory.InMemory() : new ScratchDirectory();
        var process = new QemuProcess(image, directory);
        try
        {
            await QmpClient.Patience.ExecuteAsync(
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

    /// <summary>Pulls the plug, and returns once QEMU has gone. The streams stay readable.</summary>
    public async Task StopAsync()
    {
        await kill.CancelAsync();
        await (running ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        qmp?.Dispose();
        foreach (var stream in new[] { Serial, keyboardEnd, Trace, Disk })
        {
            await stream.DisposeAsync();
        }
    }

    // QEMU's loader has no exit code of its own. The host's kernel is spoken of too, in other words.
    [GeneratedRegex(
        @"multiboot|load(ing)? (\w+ )?kernel|kernel (header|too old|file|does not fit)|x86-64 image|_addr address",
        RegexOptions.IgnoreCase)]
    private static partial Regex AboutTheKernel();

    private static FileStream Create(string path) =>
        new(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static Socket Listen(ScratchDirectory directory)
    {
        var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        var path = directory[QemuArguments.Socket];

        // A socket's address is short, so a deep temporary directory is reached through a link.
        var link =
            Encoding.UTF8.GetByteCount(path) > LongestSocketPath
                ? File.CreateSymbolicLink($"/tmp/xv6-{Guid.NewGuid():N}", directory.Path).FullName
                : null;
        listener.Bind(new UnixDomainSocketEndPoint(link is null ? path : Path.Combine(link, QemuArguments.Socket)));
        if (link is not null)
        {
            File.Delete(link);
        }

        listener.Listen();
        return listener;
    }

    private async Task LaunchAsync(MachineOptions options, ScratchDirectory directory, CancellationToken cancellation)
    {
        using var listener = Listen(directory);
        var command = Cli.Wrap("/bin/sh")
            .WithArguments(["-c", Spool, QemuArguments.Executable, .. QemuArguments.Headless(options, kernelIsOurs)])
            .WithStandardInputPipe(PipeSource.FromStream(keyboardEnd, autoFlush: true))
            .WithStandardErrorPipe(PipeTarget.ToDelegate(Complain));
        running = ImageTool.RunAsync(command, QemuArguments.Executable, directory, options, kill.Token);

        var connection = listener.AcceptAsync(cancellation).AsTask();
        if (await Task.WhenAny(connection, running) == running)
        {
            await running;
            throw new HostException("it ended at once");
        }

        qmp = new QmpClient(await connection);
        await qmp.ExecuteAsync("qmp_capabilities", null, cancellation);
    }

    private void Complain(string line)
    {
        if (complaints.Length < 2000)
        {
            complaints.Append(' ').Append(line);
        }
    }

    private Exception Explain(Exception failure)
    {
        var words = complaints.ToString().Trim();
        return AboutTheKernel().IsMatch(words)
            ? new GuestException(GuestFault.Unbootable, $"QEMU cannot load the kernel. {words}")
            : new HostException($"QEMU did not start: {(words.Length > 0 ? words : failure.Message)}", failure);
    }
}
