namespace Xv6.Hosting.Sandboxing;

/// <summary>What a confined command and all of its descendants may use, together.</summary>
internal sealed record ResourceLimits
{
    /// <summary>The main limit on time. Unlike wall time, it does not run down on a busy host.</summary>
    public TimeSpan CpuTime { get; init; } = TimeSpan.FromSeconds(120);

    /// <summary>A backstop for a command that takes long without computing.</summary>
    public TimeSpan WallTime { get; init; } = TimeSpan.FromMinutes(20);

    /// <summary>
    /// How long, in all, every process may be asleep. One that waits for a CPU or a disk is not asleep.
    /// </summary>
    public TimeSpan IdleTime { get; init; } = TimeSpan.MaxValue;

    /// <summary>The default leaves room for QEMU, which sets 1 GB aside for translated code.</summary>
    public long MemoryBytes { get; init; } = 2L << 30;

    /// <summary>Processes and threads.</summary>
    public int Processes { get; init; } = 256;

    public long DiskBytes { get; init; } = 256 << 20;

    /// <summary>Standard output and standard error.</summary>
    public long OutputBytes { get; init; } = 64 << 20;

    /// <summary>
    /// How often the use of all the processes is added up. The kernel holds each to the limits by itself.
    /// </summary>
    public TimeSpan InspectionInterval { get; init; } = TimeSpan.FromMilliseconds(500);
}
