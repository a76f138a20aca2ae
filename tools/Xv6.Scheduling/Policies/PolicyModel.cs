namespace Xv6.Scheduling.Policies;

/// <summary>How a queue chooses among its runnable processes.</summary>
internal enum Discipline
{
    /// <summary>In the order of the process table, going on after the slot that ran last.</summary>
    RoundRobin,

    /// <summary>In the order in which they became runnable.</summary>
    Fifo,

    /// <summary>Whichever has the lowest ratio of running time to age.</summary>
    LowestRatio,
}

/// <summary>One queue of a policy.</summary>
/// <param name="Name">What messages call it, such as "medium". The only queue of a policy has no name.</param>
/// <param name="Discipline">How it chooses.</param>
/// <param name="Quantum">The ticks in a turn. For the lowest ratio, the most that may pass between decisions.</param>
internal sealed record RunQueue(string Name, Discipline Discipline, int Quantum);

/// <summary>A scheduling policy as an assignment specifies it.</summary>
/// <param name="Queues">
/// Highest first. A process starts in the first, and runs only while every higher queue is empty. Its level is the
/// index of its queue.
/// </param>
/// <param name="LoweredBy">The system call that moves its caller down one queue, if there are several.</param>
internal sealed record PolicyModel(IReadOnlyList<RunQueue> Queues, string? LoweredBy = null)
{
    public static PolicyModel Of(Discipline discipline, int quantum) => new([new RunQueue("", discipline, quantum)]);

    /// <summary>The level of a process after it has made this system call.</summary>
    public int LevelAfter(string call, int level) => call == LoweredBy ? Math.Min(level + 1, Queues.Count - 1) : level;

    /// <summary>Every parameter, so that equal texts mean equal policies.</summary>
    public override string ToString() => $"{string.Join(' ', Queues)} {LoweredBy}";
}
