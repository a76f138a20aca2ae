namespace Xv6.Runner;

/// <summary>The ways in which a guest can fail.</summary>
public enum GuestFault
{
    /// <summary>The kernel printed a panic and stopped.</summary>
    Panic,

    /// <summary>The machine reset itself, as it does after a triple fault.</summary>
    Reset,

    /// <summary>What was awaited did not come within <see cref="MachineOptions.TimeLimit"/>, or never can.</summary>
    Hang,

    /// <summary>The guest printed more than <see cref="MachineOptions.OutputLimit"/>.</summary>
    Flood,

    /// <summary>The kernel could not be loaded, or did not start the CPUs that it was given.</summary>
    Unbootable,

    /// <summary>A program's statistics were missing or garbled.</summary>
    BadStatistics,
}

/// <summary>The guest failed. When the host does, a <see cref="Hosting.HostException"/> is thrown instead.</summary>
public sealed class GuestException : Exception
{
    internal GuestException(GuestFault fault, string message)
        : base(message) => Fault = fault;

    /// <summary>How it failed.</summary>
    public GuestFault Fault { get; }

    /// <summary>Everything that the machine printed.</summary>
    public string Transcript { get; internal set; } = "";

    /// <summary>The call stack of a panic, innermost first.</summary>
    public IReadOnlyList<GuestFrame> Frames { get; internal init; } = [];

    /// <summary>What the failing command had printed.</summary>
    internal byte[] Output { get; set; } = [];
}
