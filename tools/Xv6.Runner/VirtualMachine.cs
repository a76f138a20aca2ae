using System.Text;
using Polly;
using Xv6.Hosting;
using Xv6.Runner.Faults;
using Xv6.Runner.Qemu;
using Xv6.Runner.Serial;

namespace Xv6.Runner;

/// <summary>
/// A machine that is powered on, and the instruments attached to it. It assumes nothing about a shell.
/// </summary>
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

    private readonly QemuProcess qemu;

    private VirtualMachine(QemuProcess qemu, MachineImage image, MachineOptions options)
    {
        this.qemu = qemu;
        Serial = new SerialLine(qemu.Serial);
        Hardware = new Hardware(qemu.Qmp, options.IsVirtual);
        Watchdog = new Watchdog(image, options, Hardware, Serial);
    }

    public SerialLine Serial { get; }

    public Hardware Hardware { get; }

    public Watchdog Watchdog { get; }

    public string Transcript => Encoding.UTF8.GetString(Serial.Bytes);

    public static async Task<VirtualMachine> PowerOnAsync(
        MachineImage image,
        MachineOptions options,
        CancellationToken cancellation) =>
        await RetryHostFaults.ExecuteAsync(
            async token =>
            {
                var rig = new VirtualMachine(await QemuProcess.StartAsync(image, options, token), image, options);
                try
                {
                    await rig.Hardware.PowerOnAsync(token);
                    return rig;
                }
                catch
                {
                    await rig.DisposeAsync();
                    throw;
                }
            },
            cancellation);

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
                await (found < 0 && meanwhile is not null ? meanwhile(token) : Task.CompletedTask);
                return found >= 0;
            },
            cancellation);
        return from;
    }

    /// <summary>A CPU that a kernel has started has paging on.</summary>
    public async Task ConfirmCpusAsync(CancellationToken cancellation)
    {
        var cpus = await Hardware.ReadCpusAsync(cancellation);
        if (cpus.Count(cpu => cpu.Paging) is var started && started < cpus.Count)
        {
            throw new GuestException(GuestFault.Unbootable, $"The kernel started {started} of the {cpus.Count} CPUs.");
        }
    }

    /// <summary>Presses a few keys at a time. Each is up to four bytes, and the keyboard holds sixteen.</summary>
    public async Task PressAsync(IEnumerable<Key> keys, CancellationToken cancellation)
    {
        foreach (var few in keys.Chunk(3))
        {
            foreach (var key in few)
            {
                await Hardware.PressTogetherAsync(key.Codes, cancellation);
            }

            await Watchdog.WaitAsync(
                "it to read the keyboard",
                async token => await Hardware.KeyboardIsDrainedAsync(token),
                cancellation);
        }
    }

    public async Task<Screen> ReadScreenAsync(CancellationToken cancellation)
    {
        await Watchdog.SettleAsync(cancellation);
        return await Hardware.ReadScreenAsync(cancellation);
    }

    /// <summary>Everything that the kernel has traced since it booted.</summary>
    public byte[] ReadTrace() => ReadAll(qemu.Trace);

    /// <summary>Stops the machine dead, and returns its disk as that leaves it.</summary>
    public async Task<byte[]> CutPowerAsync()
    {
        await qemu.StopAsync();
        return ReadAll(qemu.Disk);
    }

    public ValueTask DisposeAsync() => qemu.DisposeAsync();

    private static byte[] ReadAll(FileStream file)
    {
        var bytes = new byte[file.Length];
        file.Position = 0;
        file.ReadExactly(bytes);
        return bytes;
    }
}
