namespace Xv6.Scheduling.Policies;

/// <summary>Where a process goes, from the level that it is at.</summary>
internal enum LevelChange
{
    Same,
    Up,
    Down,
    Top,
    Bottom,
}

/// <summary>What a process has left of its slice when it runs again.</summary>
internal enum SliceLeft
{
    /// <summary>The student chooses.</summary>
    Either,
    Whole,
    Rest,
}

/// <summary>Who is next within a level. All but the first are mistakes.</summary>
internal enum LevelOrder
{
    Arrival,
    ArrivalTick,
    WokenInFront,
    NewInFront,
    Slot,
    Any,
}

/// <summary>The ticks of waiting after which a process rises a level. The student chooses within the range.</summary>
internal readonly record struct AgeingLimit(int Min, int Max);

/// <summary>A multilevel feedback queue: a process sinks as it uses the CPU, and the highest level runs.</summary>
/// <param name="Slices">The ticks in a slice of each level, highest first.</param>
internal sealed record FeedbackModel(IReadOnlyList<int> Slices) : PolicyModel
{
    public override IReadOnlyList<string> LevelNames => [.. Slices.Select((_, level) => $"level {level}")];

    /// <summary>After it has used a whole slice.</summary>
    public LevelChange Demotion { get; init; } = LevelChange.Down;

    public LevelChange OnWaking { get; init; }

    public SliceLeft AfterBlocking { get; init; }

    /// <summary>The ticks from one return of all processes to the top to the next, at any phase.</summary>
    public int? BoostPeriod { get; init; }

    public AgeingLimit? Ageing { get; init; }

    public bool BoostsSleepers { get; init; } = true;

    public bool BoostsRunning { get; init; } = true;

    public bool BoostsWaiters { get; init; } = true;

    /// <summary>Where a boost takes each process.</summary>
    public LevelChange Boost { get; init; } = LevelChange.Top;

    /// <summary>Whether a process gives way to a higher level before its slice ends.</summary>
    public bool Preempts { get; init; } = true;

    /// <summary>Where a process goes when a higher level cuts its slice short.</summary>
    public LevelChange OnGivingWay { get; init; }

    public bool RequeuesOnEveryTick { get; init; }

    public bool ChildInheritsLevel { get; init; }

    /// <summary>Where a whole slice of the bottom level takes a process.</summary>
    public LevelChange AfterBottom { get; init; }

    public LevelOrder Order { get; init; }

    public int LevelAfter(LevelChange change, int level) => change switch
    {
        LevelChange.Up => Math.Max(level - 1, 0),
        LevelChange.Down => Math.Min(level + 1, Slices.Count - 1),
        LevelChange.Top => 0,
        LevelChange.Bottom => Slices.Count - 1,
        _ => level,
    };
}
