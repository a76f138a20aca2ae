using Xv6.Runner.Qemu;

namespace Xv6.Runner.Monitoring;

/// <summary>
/// Adds up guest time from samples. It may come out short, but a slow host never makes it come out long.
/// </summary>
/// <remarks>
/// When idle time is skipped, a guest that halts to wait for the host sees its clock race. So across an interval in
/// which the disk was busy, only the instructions count, and no interval counts for more than an eighth of the limit.
/// </remarks>
internal sealed class GuestStopwatch(MachineOptions options)
{
    private readonly TimeSpan longestIdleInterval =
        options.IsVirtual && !options.PacedIdle ? options.TimeLimit / 8 : options.TimeLimit;

    private GuestProgress? last;
    private TimeSpan busyTotal;
    private TimeSpan clockTotal;

    public TimeSpan Elapsed =>
        TimeSpan.FromTicks(Math.Max(busyTotal.Ticks, clockTotal.Ticks - TimeSpan.TicksPerSecond));

    /// <summary>Takes a sample, and says whether the machine has moved at all since the last.</summary>
    public bool Advance(GuestProgress now)
    {
        var before = last ?? now;
        last = now;

        var busy = TimeSpan.FromMicroseconds(((now.Instructions - before.Instructions) << options.Shift) / 1000.0);
        var onClock = TimeSpan.FromTicks(Math.Clamp((now.Clock - before.Clock).Ticks, 0, longestIdleInterval.Ticks));
        var waitedForHost = options.IsVirtual && now.DiskOperations != before.DiskOperations;

        // The clock moves in whole seconds, so it is added up apart from the instructions.
        busyTotal += busy;
        clockTotal += waitedForHost || busy > longestIdleInterval ? busy : onClock;
        return now != before;
    }
}
