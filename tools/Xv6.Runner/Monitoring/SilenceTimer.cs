using Xv6.Runner.Qemu;
using Xv6.Runner.Serial;

namespace Xv6.Runner.Monitoring;

/// <summary>Measures, in guest time, how long a machine has neither printed nor used its disk.</summary>
internal sealed class SilenceTimer(SerialLine serial, Hardware hardware, MachineOptions options)
{
    private static readonly TimeSpan Long = TimeSpan.FromSeconds(2);

    private GuestStopwatch stopwatch = new(options);
    private int printed;
    private long diskOperations;

    public void Restart() => stopwatch = new(options);

    /// <summary>Takes a sample, and says whether the silence has lasted longer than a program's pause.</summary>
    public async Task<bool> HasLastedAsync(CancellationToken cancellation)
    {
        // Until it first reads its disk a kernel is still starting, which may take seconds.
        var sample = await ProgressSample.TakeAsync(hardware, cancellation);
        var progress = sample.Progress;
        serial.Receive(serial.Length + 1);
        if (serial.Length != printed || progress.DiskOperations != diskOperations || diskOperations == 0)
        {
            printed = serial.Length;
            diskOperations = progress.DiskOperations;
            Restart();
        }

        stopwatch.Advance(sample);
        return stopwatch.Elapsed > Long;
    }
}
