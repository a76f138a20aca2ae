namespace Xv6.Scheduling.Policies;

/// <summary>How a queue chooses among its runnable processes. All after the first four are mistakes.</summary>
internal enum Discipline
{
    /// <summary>In the order of the process table, going on after the slot that ran last.</summary>
    RoundRobin,

    /// <summary>In the order in which they became runnable.</summary>
    Fifo,

    /// <summary>Whichever has the lowest ratio of running time to age.</summary>
    LowestRatio,

    /// <summary>Whichever was created first.</summary>
    FirstCome,

    LastCreated,
    FirstSlot,
    LastSlot,
    RoundRobinBackwards,
    Lifo,
    FifoByTick,
    FifoWithWokenInFront,
    FifoWithNewInFront,
    LeastRunning,
    HighestRatio,
    WholeRatioThenFirstSlot,
    WholeRatioThenLastSlot,
    RatioInTenths,
    RatioWithZeroAsUnset,
}

/// <summary>What the ticks of a turn are counted from. All but the first are mistakes.</summary>
internal enum TurnCounter
{
    StartOfTurn,

    /// <summary>One count for all processes, which a new turn does not reset.</summary>
    Shared,

    /// <summary>A process's own count, which blocking does not reset.</summary>
    KeptOverBlocking,
}

/// <summary>One queue of a policy.</summary>
/// <param name="Name">What messages call it, such as "medium". The only queue of a policy has no name.</param>
/// <param name="Discipline">How it chooses.</param>
/// <param name="Quantum">The ticks in a turn. For the lowest ratio, the most that may pass between decisions.</param>
internal sealed record RunQueue(string Name, Discipline Discipline, int Quantum)
{
    /// <summary>The quantum of a queue that never preempts.</summary>
    public const int Unlimited = 1_000_000;

    public TurnCounter Counter { get; init; }
}

/// <summary>One queue, or several of which a process changes only when it asks to.</summary>
/// <param name="Queues">
/// Highest first. A process starts in the first, and runs only while every higher queue is empty. Its level is the
/// index of its queue.
/// </param>
/// <param name="LoweredBy">The system call that moves its caller down one queue, if there are several.</param>
internal sealed record QueuesModel(IReadOnlyList<RunQueue> Queues, string? LoweredBy = null) : PolicyModel
{
    public override IReadOnlyList<string> LevelNames =>
        [.. Queues.Select(queue => queue.Name).Where(name => name != "")];

    /// <summary>Whether a process gives way to a higher queue before it blocks.</summary>
    public bool Preempts { get; init; } = true;

    public bool ChildInheritsLevel { get; init; }

    public bool WakesAtTop { get; init; }

    public static QueuesModel Of(Discipline discipline, int quantum) => new([new RunQueue("", discipline, quantum)]);

    /// <summary>The level of a process after it has made this system call.</summary>
    public int LevelAfter(string call, int level) => call == LoweredBy ? Math.Min(level + 1, Queues.Count - 1) : level;

    public override IEnumerable<double>? Shares(IReadOnlyList<int> values) =>
        Queues is [{ Discipline: Discipline.RoundRobin or Discipline.Fifo }] ? values.Select(_ => 1.0) : null;
}
