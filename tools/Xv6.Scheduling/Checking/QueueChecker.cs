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
    /// <summary>The subject gets the CPU.</summary>
    /// <param name="decision">The moment.</param>
    /// <param name="previousSlot">The slot of the process that last had the CPU, in whichever queue.</param>
    /// <param name="midTick">Whether the turn starts between two ticks.</param>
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
