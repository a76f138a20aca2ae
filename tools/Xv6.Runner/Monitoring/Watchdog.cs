using System.Diagnostics;
using Xv6.Runner.Qemu;
using Xv6.Runner.Serial;

namespace Xv6.Runner.Monitoring;

/// <summary>Waits for something to happen in a machine, and tells apart the reasons why it may not.</summary>
/// <remarks>
/// A broken kernel cannot be trusted to say that it is broken, and a busy host must not make a healthy one look hung.
/// So the machine is examined from outside, several times a second, and the time limit is counted in guest time.
/// </remarks>
internal sealed class Watchdog(MachineImage image, MachineOptions options, Hardware hardware, SerialLine serial)
{
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(16);
    private static readonly TimeSpan ExaminationInterval = TimeSpan.FromMilliseconds(120);
    private static readonly TimeSpan IntervalAfterPanic = TimeSpan.FromMilliseconds(15);

    /// <summary>
    /// Polls until the condition holds, with the serial line's latest output received before each try.
    /// </summary>
    /// <param name="awaited">What is waited for, to complete "waiting for ...".</param>
    /// <param name="happened">The condition.</param>
    /// <param name="cancellation">Stops the wait.</param>
    /// <param name="pollsOften">Whether to go on polling every millisecond, however long the wait is.</param>
    public async Task WaitAsync(
        string awaited,
        Func<CancellationToken, ValueTask<bool>> happened,
        CancellationToken cancellation,
        bool pollsOften = false)
    {
        var examiner = new Examiner(awaited, image, options, hardware, serial);
        var began = Stopwatch.GetTimestamp();
        var examined = began;
        var start = serial.Length;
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

            // An examination costs QEMU some milliseconds, which a machine that is at work is mostly spared.
            var interval = MentionsPanic() ? IntervalAfterPanic
                : examiner.SeemsHung ? ExaminationInterval / 3
                : examiner.SeemsBusy && options.IdleLimit == TimeSpan.MaxValue ? ExaminationInterval * 3
                : ExaminationInterval;
            if (Stopwatch.GetElapsedTime(examined) >= interval)
            {
                await examiner.ExamineAsync(cancellation);
                examined = Stopwatch.GetTimestamp();
            }

            // Short waits are polled often, and long ones less so.
            var pause = Math.Clamp(
                Stopwatch.GetElapsedTime(began).Ticks / 8,
                TimeSpan.TicksPerMillisecond,
                pollsOften ? TimeSpan.TicksPerMillisecond : LongestPause.Ticks);
            await Task.Delay(TimeSpan.FromTicks(pause), cancellation);
        }
    }

    public GuestException Overtime(string awaited) => Examiner.Overtime(awaited, options);

    /// <summary>
    /// Returns once the guest has dealt with what it was given: it has halted, or has run on for a while.
    /// </summary>
    public async Task SettleAsync(CancellationToken cancellation)
    {
        const int Instructions = 500_000;
        var started = options.IsVirtual ? default : hardware.ReadHostTime();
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
                : hardware.ReadHostTime() - started > ExaminationInterval;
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

    /// <summary>A kernel that has panicked usually spins, which costs the host a core until it is found out.</summary>
    private bool MentionsPanic() => serial.Bytes[Math.Max(0, serial.Length - 256)..].IndexOf("panic"u8) >= 0;
}
