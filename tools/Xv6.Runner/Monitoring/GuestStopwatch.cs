using Xv6.Runner.Qemu;

namespace Xv6.Runner.Monitoring;

/// <summary>One look at a machine: how far it has got, and when that was.</summary>
/// <param name="Progress">What its hardware shows.</param>
/// <param name="WallTime">Since any fixed moment.</param>
/// <param name="HostTime">The same, less the time in which QEMU waited for a core.</param>
internal readonly record struct ProgressSample(GuestProgress Progress, TimeSpan WallTime, TimeSpan HostTime)
{
    public static async Task<ProgressSample> TakeAsync(Hardware hardware, CancellationToken cancellation) => new(
        await hardware.ReadProgressAsync(cancellation),
        TimeSpan.FromMilliseconds(Environment.TickCount64),
        hardware.ReadHostTime());
}

/// <summary>
/// Adds up guest time from samples. It may come out short, but a slow host never makes it come out long.
/// </summary>
/// <remarks>
/// On the wall clock, the time in which QEMU waited for a core is left out. In virtual time the host shows only in how
/// long the disk takes, while the guest either halts and sees its clock race, or spins. So of a stretch that ends with
/// a disk operation, only the instructions count, and only for the share of the time in which QEMU had a core.
/// </remarks>
internal sealed class GuestStopwatch(MachineOptions options)
{
    /// <summary>However fast idle time is skipped, the whole time limit takes at least this long to pass.</summary>
    private static readonly TimeSpan QuickestTimeout = TimeSpan.FromMilliseconds(350);

    private ProgressSample? last;
    private ProgressSample stretchStart;
    private TimeSpan beforeStretch;
    private TimeSpan busy;
    private TimeSpan onClock;

    /// <summary>The clock may move in whole seconds, so it is added up apart from the instructions.</summary>
    public TimeSpan Elapsed =>
        beforeStretch + TimeSpan.FromTicks(Math.Max(busy.Ticks, onClock.Ticks - TimeSpan.TicksPerSecond));

    /// <summary>Takes a sample, and says whether the machine has moved at all since the last.</summary>
    public bool Advance(ProgressSample now)
    {
        stretchStart = last is null ? now : stretchStart;
        var before = last ?? now;
        last = now;
        if (!options.IsVirtual)
        {
            beforeStretch += now.HostTime - before.HostTime;
            return now.Progress != before.Progress;
        }

        var instructions = now.Progress.Instructions - before.Progress.Instructions;
        busy += TimeSpan.FromMicroseconds((instructions << options.Shift) / 1000.0);
        var most = options.TimeLimit * (options.PacedIdle ? 1 : (now.WallTime - before.WallTime) / QuickestTimeout);
        onClock += TimeSpan.FromTicks(Math.Clamp((now.Progress.Clock - before.Progress.Clock).Ticks, 0, most.Ticks));
        if (now.Progress.DiskOperations != before.Progress.DiskOperations)
        {
            var wall = Math.Max(1, (now.WallTime - stretchStart.WallTime).Ticks);
            beforeStretch += busy * Math.Clamp((double)(now.HostTime - stretchStart.HostTime).Ticks / wall, 0, 1);
            busy = TimeSpan.Zero;
            onClock = TimeSpan.Zero;
            stretchStart = now;
        }

        return now.Progress != before.Progress;
    }
}
