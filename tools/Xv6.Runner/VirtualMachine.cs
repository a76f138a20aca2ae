using System.Text;
using Polly;
using Xv6.Hosting;
using Xv6.Runner.Devices;
using Xv6.Runner.Monitoring;
using Xv6.Runner.Qemu;
using Xv6.Runner.Serial;
using Xv6.Runner.Watching;

namespace Xv6.Runner;

/// <summary>A machine that is powered on, with its serial line and watchdog. It assumes no shell.</summary>
internal sealed class VirtualMachine : IAsyncDisposable
{
    private static readonly ResiliencePipeline RetryHostFaults = new ResiliencePipelineBuilder()
        .AddRetry(
            new()
            {
                ShouldHandle = new PredicateBuilder().Handle<HostException>(),
                MaxRetryAttempts = 2,
                Delay = TimeSpan.FromMilliseconds(100),
            })
        .Build();

    private VirtualMachine(IArchitecture architecture, QemuProcess qemu, MachineImage image, MachineOptions options)
    {
        Qemu = qemu;
        Serial = new SerialLine(qemu.Serial);
        Hardware = new Hardware(architecture, qemu.Qmp, options.IsVirtual);
        Watchdog = new Watchdog(image, options, Hardware, Serial);
    }

    public QemuProcess Qemu { get; }

    public SerialLine Serial { get; }

    public Hardware Hardware { get; }

    public Watchdog Watchdog { get; }

    /// <summary>Null unless the machine was given a process table to watch.</summary>
    public ProcessTableWatcher? Watcher { get; private set; }

    public string Transcript => Encoding.UTF8.GetString(Serial.Bytes);

    private IKeyboardAndScreen KeyboardAndScreen => Hardware.Architecture.KeyboardAndScreen
        ?? throw new NotSupportedException("This machine has no keyboard or screen. Use its serial line.");

    public static async Task<VirtualMachine> PowerOnAsync(
        MachineImage image,
        MachineOptions options,
        CancellationToken cancellation,
        ProcessTableLayout? watched = null) =>
        await RetryHostFaults.ExecuteAsync(
            async token =>
            {
                var architecture = Architectures.Of(image);
                var qemu = await QemuProcess.StartAsync(
                    architecture, image, options with { Debugged = watched is not null }, token);
                var machine = new VirtualMachine(architecture, qemu, image, options);
                try
                {
                    await machine.StartAsync(watched, token);
                    return machine;
                }
                catch
                {
                    await machine.DisposeAsync();
                    throw;
                }
            },
            cancellation);

    /// <summary>
    /// Boots a paused machine's kernel again with another disk, which costs far less than starting QEMU. This machine
    /// is not to be used afterwards.
    /// </summary>
    /// <param name="image">The same kernel, and any disk.</param>
    /// <param name="options">They may differ from the last only in their limits.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <returns>Null if it could not be made as good as new. QEMU has then ended.</returns>
    public async Task<VirtualMachine?> TryRestartAsync(
        MachineImage image, MachineOptions options, CancellationToken cancellation)
    {
        var disk = image.ReadDisk();
        var next = new VirtualMachine(Hardware.Architecture, Qemu, image, options);
        var hasStarted = false;
        try
        {
            if (disk.Length == Qemu.Disk.Length && await next.Hardware.TryResetAsync(cancellation))
            {
                Serial.Receive(int.MaxValue);
                SparseFile.Write(Qemu.Disk.SafeFileHandle, disk.Span);
                await next.StartAsync(watched: null, cancellation);
                hasStarted = true;
            }
        }
        catch (HostException)
        {
            // QEMU has died, or is older than 6.0. A new one will do, or will report the fault.
        }
        finally
        {
            await (hasStarted ? ValueTask.CompletedTask : DisposeAsync());
        }

        return hasStarted ? next : null;
    }

    /// <summary>Waits for the text to be printed at or after a position, and returns the position after it.</summary>
    public async Task<int> WaitForTextAsync(
        string text,
        int from,
        string awaited,
        Func<CancellationToken, Task>? meanwhile,
        CancellationToken cancellation)
    {
        var wanted = Encoding.UTF8.GetBytes(text);
        await Watchdog.WaitAsync(
            awaited,
            async token =>
            {
                var found = Serial.Bytes[from..].IndexOf(wanted);
                from = found >= 0 ? from + found + wanted.Length : Math.Max(from, Serial.Length - wanted.Length);
                if (found < 0 && meanwhile is not null)
                {
                    await meanwhile(token);
                }

                return found >= 0;
            },
            cancellation,
            pollsOften: meanwhile is not null);
        return from;
    }

    /// <summary>Throws unless the kernel has started every CPU, which shows in its having paging on.</summary>
    public async Task ConfirmCpusAsync(CancellationToken cancellation)
    {
        var cpus = await Hardware.ReadCpusAsync(cancellation);
        if (cpus.Count(cpu => cpu.Paging) is var started && started < cpus.Count)
        {
            throw new GuestException(GuestFault.Unbootable, $"The kernel started {started} of the {cpus.Count} CPUs.");
        }
    }

    /// <summary>Presses a few keys at a time. It waits for the guest to read them, or some would be lost.</summary>
    /// <param name="keys">In order.</param>
    /// <param name="releasesAll">See <see cref="KeyEvent.For"/>. QEMU is slow to read each event.</param>
    /// <param name="cancellation">Stops it.</param>
    public async Task PressAsync(IEnumerable<Key> keys, bool releasesAll, CancellationToken cancellation)
    {
        foreach (var few in KeyboardAndScreen.Divide(KeyEvent.For([.. keys], releasesAll)))
        {
            await KeyboardAndScreen.SendAsync(Qemu.Qmp, few, cancellation);
            await Watchdog.WaitAsync(
                "it to read the keyboard",
                async token => await KeyboardAndScreen.IsKeyboardEmptyAsync(Qemu.Qmp, token),
                cancellation);
        }
    }

    public async Task<Screen> ReadScreenAsync(CancellationToken cancellation)
    {
        await Watchdog.SettleAsync(cancellation);
        return await KeyboardAndScreen.ReadScreenAsync(Qemu.Qmp, cancellation);
    }

    /// <summary>Everything that the kernel has traced since it booted.</summary>
    public byte[] ReadTrace()
    {
        var bytes = new byte[Qemu.Trace.Length];
        Qemu.Trace.Position = 0;
        Qemu.Trace.ReadExactly(bytes);
        return bytes;
    }

    public ValueTask DisposeAsync() => Qemu.DisposeAsync();

    private async Task StartAsync(ProcessTableLayout? watched, CancellationToken cancellation)
    {
        await Hardware.PrepareDevicesAsync(cancellation);
        if (watched is null)
        {
            await Hardware.StartAsync(cancellation);
            return;
        }

        Watcher = new(Qemu.Debugger!, watched, Hardware.Architecture.StopsBeforeWatchedWrite);
        Watcher.Start();
    }
}
