using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Checking;

/// <summary>The moment of a decision about one process.</summary>
/// <param name="Tick">The tick.</param>
/// <param name="Subject">The process that gets, keeps or loses the CPU.</param>
/// <param name="Rivals">The others of its queue that are runnable.</param>
internal readonly record struct Decision(int Tick, ProcessState Subject, IReadOnlyList<ProcessState> Rivals);

/// <summary>
/// The rules of one queue, written from the assignment's words. Each returns null for a decision it allows.
/// </summary>
internal abstract class QueueChecker
{
    public static QueueChecker For(RunQueue queue, bool lenient) => queue.Discipline switch
    {
        Discipline.RoundRobin => new RoundRobinChecker(queue.Quantum, lenient),
        Discipline.Fifo => new FifoChecker(queue.Quantum, lenient),
        Discipline.LowestRatio => new LowestRatioChecker(queue.Quantum, lenient),
        _ => throw new ArgumentOutOfRangeException(nameof(queue)),
    };

    /// <summary>The subject gets the CPU, which the process in another slot had last.</summary>
    public abstract Violation? Dispatch(Decision decision, int? previousSlot, bool midTick);

    /// <summary>A tick passes, and the subject keeps the CPU.</summary>
    public abstract Violation? Keep(Decision decision);

    /// <summary>The CPU is taken from the subject, though no higher queue wants it.</summary>
    public abstract Violation? Preempt(Decision decision);

    /// <summary>The running process has come into this queue, part of the way through a turn.</summary>
    public abstract void Join(int tick);

    /// <summary>The last tick at which the running process's quantum can end.</summary>
    public abstract int QuantumEnd { get; }
}
