namespace Xv6.Hosting.Sandboxing;

internal enum Limit
{
    CpuTime,
    WallTime,
    IdleTime,
    Memory,
    Processes,
    Disk,
    Output,
}

/// <summary>How a confined command ended.</summary>
/// <param name="ExitCode">The command's, or 128 plus the signal that killed it.</param>
/// <param name="Breach">
/// The limit for which it was stopped, if any. A command may instead see an allocation, a fork or a write fail, and end
/// by itself.
/// </param>
internal sealed record SandboxResult(int ExitCode, Breach? Breach)
{
    public const int Killed = 128 + 9;

    private const int Terminated = 128 + 15;

    /// <summary>Whether something other than its limits ended it, such as a host that is out of memory.</summary>
    public bool WasKilledByHost => Breach is null && ExitCode is Killed or Terminated;
}

internal sealed record Breach(Limit Limit, ResourceLimits Limits)
{
    /// <summary>Words that complete "It was stopped because it ...".</summary>
    public override string ToString() => Limit switch
    {
        Limit.CpuTime => $"used more than {Limits.CpuTime.TotalSeconds} s of processor time",
        Limit.WallTime => $"ran for more than {Limits.WallTime.TotalSeconds} s",
        Limit.IdleTime => $"did nothing for {Limits.IdleTime.TotalSeconds} s",
        Limit.Memory => $"used more than {Limits.MemoryBytes >> 20} MB of memory",
        Limit.Processes => $"reached the limit of {Limits.Processes} processes",
        Limit.Disk => $"wrote more than {Limits.DiskBytes >> 20} MB of files",
        _ => $"printed more than {Limits.OutputBytes >> 20} MB",
    };
}
