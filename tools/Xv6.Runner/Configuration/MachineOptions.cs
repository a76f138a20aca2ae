using Xv6.Hosting.Sandboxing;

namespace Xv6.Runner;

/// <summary>How a machine runs.</summary>
public sealed record MachineOptions
{
    /// <summary>From 1 to 8. Several CPUs always run on the wall clock.</summary>
    public int Cpus
    {
        get;
        init =>
            field = value is >= 1 and <= 8
                ? value
                : throw new ArgumentOutOfRangeException(nameof(Cpus), value, "xv6 runs on 1 to 8 CPUs.");
    } = 1;

    /// <summary>Runs on the wall clock. Otherwise time is a count of instructions, and idle time is skipped.</summary>
    public bool Realtime { get; init; }

    /// <summary>The guest time that the boot, or any one command, may take before it counts as a hang.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>The bytes that the boot, or any one command, may print before it counts as a flood.</summary>
    public int OutputLimit { get; init; } = 2 << 20;

    /// <summary>In virtual time, an instruction takes 2 to this power nanoseconds.</summary>
    internal int Shift { get; init; } = 6;

    /// <summary>
    /// In virtual time, lets idle time pass at the wall clock's pace, as it does for a person typing.
    /// </summary>
    internal bool PacedIdle { get; init; }

    /// <summary>
    /// Asks the kernel for console markers and a trace, as xv6/kernel/host.h describes. Other kernels ignore it.
    /// </summary>
    internal bool Cooperative { get; init; } = true;

    /// <summary>The wall-clock time, beyond <see cref="TimeLimit"/>, after which any wait is given up.</summary>
    internal TimeSpan Backstop { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>The host's time for which a halted guest may be silent before that is taken for a hang.</summary>
    internal TimeSpan IdleLimit { get; init; } = TimeSpan.MaxValue;

    /// <summary>
    /// Attaches a debugger, which the machine waits for. Idle time is then paced, since QEMU would take each of the
    /// debugger's stops for idleness, and skip to the next tick.
    /// </summary>
    internal bool Debugged { get; init; }

    /// <summary>Where to run the programs that handle an untrusted image.</summary>
    internal Sandbox? Sandbox { get; init; }

    internal bool IsVirtual => !Realtime && Cpus == 1;
}
