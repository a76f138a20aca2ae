using Xv6.Runner.Qemu;
using Xv6.Runner.Serial;

namespace Xv6.Runner.Monitoring;

/// <summary>Examines a machine again and again during one wait, and throws when the wait can no longer end.</summary>
/// <remarks>
/// Each examination judges the samples of the one before. Whatever was printed before those samples has by then been
/// received, and found not to end the wait. A panic, a reset or a halt is only looked for when nothing has been
/// printed in between.
/// </remarks>
internal sealed class Examiner(
    string awaited, MachineImage image, MachineOptions options, Hardware hardware, SerialLine serial)
{
    private static readonly TimeSpan LongestStandstill = TimeSpan.FromSeconds(30);

    private readonly GuestStopwatch stopwatch = new(options);
    private Sample? previous;

    // These are host times.
    private TimeSpan began;
    private TimeSpan moved;
    private TimeSpan printed;

    /// <summary>Whether the machine was last seen running code, with time to spare.</summary>
    public bool SeemsBusy => previous is { Running: true } seen
        && !seen.Cpus.All(cpu => cpu.Halted)
        && stopwatch.Elapsed < options.TimeLimit / 4;

    /// <summary>Whether a hang is likely to be declared soon.</summary>
    public bool SeemsHung => options.IsVirtual && previous is { } seen
        && ((options.IdleLimit != TimeSpan.MaxValue && seen.Cpus.All(cpu => cpu.Halted))
            || (!options.PacedIdle && stopwatch.Elapsed > options.TimeLimit * 0.6));

    public static GuestException Overtime(string awaited, MachineOptions options) =>
        Hang(awaited, $"{options.TimeLimit.TotalSeconds:0.##} s of guest time have passed");

    public async Task ExamineAsync(CancellationToken cancellation)
    {
        var isSilent = previous?.Length == serial.Length;
        if (previous is { } seen)
        {
            if (isSilent)
            {
                await ExamineSilenceAsync(seen, cancellation);
            }

            CheckTime(seen.HostTime);
        }

        var now = await AdvanceAsync(cancellation);
        if (stopwatch.Elapsed > options.TimeLimit && options.IsVirtual)
        {
            // The guest may have been waiting for the host all this time.
            await hardware.FinishDiskRequestsAsync(cancellation);
            now = await AdvanceAsync(cancellation);
        }

        began = previous is null ? now : began;
        printed = isSilent ? printed : now;
        previous = new Sample(
            serial.Length,
            now,
            await hardware.IsRunningAsync(cancellation),
            await hardware.ReadCpusAsync(cancellation));
    }

    private static GuestException Hang(string awaited, string reason) =>
        new(GuestFault.Hang, $"The guest hung while we waited for {awaited}: {reason}.");

    private async Task<TimeSpan> AdvanceAsync(CancellationToken cancellation)
    {
        var sample = await ProgressSample.TakeAsync(hardware, cancellation);
        moved = stopwatch.Advance(sample) || previous is null ? sample.HostTime : moved;
        return sample.HostTime;
    }

    private void CheckTime(TimeSpan now)
    {
        if (stopwatch.Elapsed > options.TimeLimit)
        {
            throw Overtime(awaited, options);
        }

        if (now - moved > LongestStandstill || now - began > options.TimeLimit + options.Backstop)
        {
            throw Hang(awaited, "its clock has all but stopped");
        }
    }

    private async Task ExamineSilenceAsync(Sample seen, CancellationToken cancellation)
    {
        if (!seen.Running)
        {
            throw new GuestException(
                GuestFault.Reset,
                "The machine reset itself, as it does when the kernel faults while handling a fault.");
        }

        var stopped = await FindStoppedCpusAsync(seen.Cpus, cancellation);
        if (stopped.Count > 0 && PanicReport.Find(serial.Tail(4096), hardware.Architecture) is { } panic)
        {
            var frames = await FindFramesAsync(panic, stopped.Keys, cancellation);
            throw new GuestException(GuestFault.Panic, $"The kernel panicked: {panic.Reason}") { Frames = frames };
        }

        if (stopped.Values.Count(cpu => cpu.Halted) == seen.Cpus.Count)
        {
            throw Hang(awaited, "it has halted with interrupts off");
        }

        if (seen.HostTime - printed > options.IdleLimit && seen.Cpus.All(cpu => cpu.Halted))
        {
            throw Hang(awaited, "it is idle");
        }
    }

    /// <summary>The calls that the panic printed, and then any that only the panicking CPU's stack shows.</summary>
    private async Task<IReadOnlyList<GuestFrame>> FindFramesAsync(
        PanicReport panic, IEnumerable<int> stoppedCpus, CancellationToken cancellation)
    {
        var printed = await ResolveAsync(panic.Addresses);
        foreach (var cpu in stoppedCpus)
        {
            // The other CPUs stop too, when they next try to print.
            var stack = await ResolveAsync(await hardware.ReadCallsAsync(cpu, cancellation));
            if (stack is [{ Function: "panic" }, ..])
            {
                return [.. printed, .. stack.Skip(1)];
            }
        }

        return printed;

        Task<IReadOnlyList<GuestFrame>> ResolveAsync(IReadOnlyList<uint> addresses) =>
            Symbolizer.ResolveAsync(hardware.Architecture, image.KernelPath, addresses, options, cancellation);
    }

    /// <summary>The CPUs that will never run anything else, by their indexes.</summary>
    /// <remarks>
    /// To be seen twice at one address with interrupts off is not enough: a healthy CPU is nearly always caught at the
    /// same device, where it waits for the lock that QEMU holds to answer us. So the code must be an empty loop.
    /// </remarks>
    private async Task<Dictionary<int, CpuState>> FindStoppedCpusAsync(
        IReadOnlyList<CpuState> before, CancellationToken cancellation)
    {
        var stopped = new Dictionary<int, CpuState>();
        var after = before.All(cpu => cpu.TakesInterrupts) ? [] : await hardware.ReadCpusAsync(cancellation);
        foreach (var (index, (then, now)) in before.Zip(after).Index())
        {
            // Registers are read one by one while the CPU runs, so nothing is believed until it has been seen twice.
            if (then is not { TakesInterrupts: false, Paging: true } || now.TakesInterrupts)
            {
                continue;
            }

            if ((then.Halted && now.Halted) || (await LoopsAsync(index, then) && await LoopsAsync(index, now)))
            {
                stopped.Add(index, now);
            }
        }

        return stopped;

        Task<bool> LoopsAsync(int index, CpuState cpu) =>
            hardware.IsEmptyLoopAsync(index, cpu.Instruction, cancellation);
    }

    private readonly record struct Sample(int Length, TimeSpan HostTime, bool Running, IReadOnlyList<CpuState> Cpus);
}
