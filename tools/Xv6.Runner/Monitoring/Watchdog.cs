using System.Diagnostics;
using Polly;
using Polly.Timeout;
using Xv6.Runner.Qemu;
using Xv6.Runner.Serial;

namespace Xv6.Runner.Monitoring;

/// <summary>Waits for something to happen in a machine, and tells apart the reasons why it may not.</summary>
/// <remarks>
/// A broken kernel cannot be trusted to say that it is broken, and a busy host must not make a healthy one look hung.
/// So the machine is examined from outside, several times a second, and the time limit is counted in guest time. It is
/// examined for a panic, a reset or a halt only after it has printed nothing between two examinations.
/// </remarks>
internal sealed class Watchdog(MachineImage image, MachineOptions options, Hardware hardware, SerialLine serial)
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(16);
    private static readonly TimeSpan ExaminationInterval = TimeSpan.FromMilliseconds(120);
    private static readonly TimeSpan LongestStandstill = TimeSpan.FromSeconds(30);

    private readonly ResiliencePipeline backstop = new ResiliencePipelineBuilder()
        .AddTimeout(new TimeoutStrategyOptions { TimeoutGenerator = _ => new(options.TimeLimit + options.Backstop) })
        .Build();

    /// <summary>
    /// Polls until the condition holds, with the serial line's latest output received before each try.
    /// </summary>
    /// <param name="awaited">What is waited for, to complete "waiting for ...".</param>
    /// <param name="happened">The condition.</param>
    /// <param name="cancellation">Stops the wait.</param>
    public async Task WaitAsync(
        string awaited,
        Func<CancellationToken, ValueTask<bool>> happened,
        CancellationToken cancellation)
    {
        try
        {
            await backstop.ExecuteAsync(token => PollAsync(awaited, happened, token), cancellation);
        }
        catch (TimeoutRejectedException)
        {
            throw Hang(awaited, "its clock has all but stopped");
        }
    }

    public GuestException Overtime(string awaited) =>
        Hang(awaited, $"{options.TimeLimit.TotalSeconds:0.##} s of guest time have passed");

    /// <summary>
    /// Returns once the guest has dealt with what it was given: it has halted, or has run on for a while.
    /// </summary>
    public async Task SettleAsync(CancellationToken cancellation)
    {
        const int Instructions = 500_000;
        var started = Stopwatch.GetTimestamp();
        var first = await hardware.CountInstructionsAsync(cancellation);
        await WaitAsync("it to settle", HasSettledAsync, cancellation);

        async ValueTask<bool> HasSettledAsync(CancellationToken token)
        {
            if ((await hardware.ReadCpusAsync(token)).All(cpu => cpu.Halted))
            {
                return true;
            }

            return options.IsVirtual
                ? await hardware.CountInstructionsAsync(token) - first > Instructions
                : Stopwatch.GetElapsedTime(started) > ExaminationInterval;
        }
    }

    /// <summary>Whether the guest settles without printing anything more, and without using its disk.</summary>
    public async Task<bool> IsQuietAsync(CancellationToken cancellation)
    {
        var length = serial.Length;
        var before = await hardware.ReadProgressAsync(cancellation);
        await SettleAsync(cancellation);
        var after = await hardware.ReadProgressAsync(cancellation);
        serial.Receive(length + 1);
        return serial.Length == length && after.DiskOperations == before.DiskOperations;
    }

    private async ValueTask PollAsync(
        string awaited,
        Func<CancellationToken, ValueTask<bool>> happened,
        CancellationToken cancellation)
    {
        var stopwatch = new GuestStopwatch(options);
        var began = Stopwatch.GetTimestamp();
        var examined = began;
        var moved = began;
        var start = serial.Length;
        Snapshot? previous = null;
        while (true)
        {
            serial.Receive(start + options.OutputLimit + 1);
            if (serial.Length - start > options.OutputLimit)
            {
                throw new GuestException(
                    GuestFault.Flood,
                    $"The guest flooded the console: over {options.OutputLimit:N0} bytes.");
            }

            if (await happened(cancellation))
            {
                return;
            }

            if (Stopwatch.GetElapsedTime(examined) >= ExaminationInterval)
            {
                // Whatever was printed before these samples has been received, and judged, by the next.
                if (previous is { } seen && seen.Length == serial.Length)
                {
                    await ExamineAsync(awaited, seen, stopwatch, Stopwatch.GetElapsedTime(moved), cancellation);
                }
                else if (stopwatch.Elapsed > options.TimeLimit)
                {
                    throw Overtime(awaited);
                }

                if (stopwatch.Advance(await hardware.ReadProgressAsync(cancellation)))
                {
                    moved = Stopwatch.GetTimestamp();
                }

                previous = new Snapshot(
                    serial.Length,
                    await hardware.IsRunningAsync(cancellation),
                    await hardware.ReadCpusAsync(cancellation));
                examined = Stopwatch.GetTimestamp();
            }

            // Short waits are polled often, and long ones less so.
            var pause = Math.Clamp(
                Stopwatch.GetElapsedTime(began).Ticks / 8,
                TimeSpan.TicksPerMillisecond,
                LongestPause.Ticks);
            await Task.Delay(TimeSpan.FromTicks(pause), cancellation);
        }
    }

    /// <summary>Throws if a machine that has fallen silent will stay so.</summary>
    private async Task ExamineAsync(
        string awaited,
        Snapshot seen,
        GuestStopwatch stopwatch,
        TimeSpan standstill,
        CancellationToken cancellation)
    {
        if (!seen.Running)
        {
            throw new GuestException(
                GuestFault.Reset,
                "The machine reset itself, as it does when the kernel faults while handling a fault.");
        }

        var stopped = await FindStoppedCpusAsync(seen.Cpus, cancellation);
        var dead = stopped.Values.Count(cpu => cpu.Halted) == seen.Cpus.Count;
        var overdue = stopwatch.Elapsed > options.TimeLimit || standstill > LongestStandstill;
        if (stopped.Count > 0 && PanicReport.Find(serial.Tail(4096), hardware.Architecture) is { } panic)
        {
            var frames = await FindFramesAsync(panic, stopped.Keys, cancellation);
            throw new GuestException(GuestFault.Panic, $"The kernel panicked: {panic.Reason}") { Frames = frames };
        }

        if (dead)
        {
            throw Hang(awaited, "it has halted with interrupts off");
        }

        if (overdue)
        {
            throw stopwatch.Elapsed > options.TimeLimit ? Overtime(awaited) : Hang(awaited, "its clock has stopped");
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
        IReadOnlyList<CpuState> before,
        CancellationToken cancellation)
    {
        var stopped = new Dictionary<int, CpuState>();
        foreach (var (index, (then, now)) in before.Zip(await hardware.ReadCpusAsync(cancellation)).Index())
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

    private static GuestException Hang(string awaited, string reason) =>
        new(GuestFault.Hang, $"The guest hung while we waited for {awaited}: {reason}.");

    private readonly record struct Snapshot(int Length, bool Running, IReadOnlyList<CpuState> Cpus);
}
