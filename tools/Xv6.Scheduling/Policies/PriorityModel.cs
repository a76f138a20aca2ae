namespace Xv6.Scheduling.Policies;

/// <summary>Which end of the range of priorities runs first.</summary>
internal enum BestPriority
{
    Lowest,
    Highest,
}

/// <summary>By how much a priority gets better for each tick of waiting, and worse for each tick of running.</summary>
internal readonly record struct PriorityAgeing(int Waiting, int Running);

/// <summary>The best priority runs, and equals take turns.</summary>
internal sealed record PriorityModel(ProcessSetting Priority, BestPriority Best, int Quantum) : PolicyModel
{
    public override ProcessSetting Setting => Priority;

    /// <summary>Whether a process that lowers itself below a ready one gives way within the call.</summary>
    public bool YieldsAtOnce { get; init; } = true;

    public PriorityAgeing? Ageing { get; init; }

    /// <summary>Whether a process gives way at the next tick to a better one that has become runnable.</summary>
    public bool Preempts { get; init; } = true;

    public bool EqualsTakeTurns { get; init; } = true;

    public bool WakesWithDefault { get; init; }

    /// <summary>A number that is lower for a better priority.</summary>
    public int Rank(int priority) => Best == BestPriority.Lowest ? priority : -priority;

    public override IEnumerable<double>? Shares(IReadOnlyList<int> values) =>
        Ageing is null ? values.Select(value => Rank(value) == values.Min(Rank) ? 1.0 : 0) : null;
}
