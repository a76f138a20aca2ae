namespace Xv6.Runner;

/// <summary>The levels of 3Q.</summary>
public enum Priority
{
    /// <summary>Where every process starts.</summary>
    High,

    /// <summary>After one call of <c>nice</c>.</summary>
    Medium,

    /// <summary>After two.</summary>
    Low,
}

/// <summary>One child's times, in ticks, as a sanity program printed them.</summary>
public sealed record ChildStatistics
{
    /// <summary>Its pid, if the program printed that.</summary>
    public int? Pid { get; init; }

    /// <summary>Its number among the children of <c>sanity</c>, if the program printed that.</summary>
    public int? Cid { get; init; }

    /// <summary>The level that <c>sanity</c> gives a child with this <see cref="Cid"/>.</summary>
    public Priority? Priority => (Priority?)((Cid + 1) % 3);

    /// <summary>The <c>wtime</c> of <c>wait2</c>.</summary>
    public required int WaitingTime { get; init; }

    /// <summary>The <c>rtime</c> of <c>wait2</c>.</summary>
    public required int RunningTime { get; init; }

    /// <summary>The two together.</summary>
    public int Turnaround => WaitingTime + RunningTime;
}
