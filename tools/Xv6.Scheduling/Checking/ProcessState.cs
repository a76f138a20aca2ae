using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Checking;

/// <summary>What the checker knows about a process at one point in a schedule.</summary>
internal sealed class ProcessState(int pid, int slot, ProcessBackground background)
{
    public int Pid => pid;

    public int Slot => slot;

    public Bounds Created => background.Created;

    public Bounds Ran { get; private set; } = background.Ran;

    /// <summary>The index of its queue.</summary>
    public int Level { get; set; }

    /// <summary>Runnable, and not running.</summary>
    public bool IsWaiting { get; set; }

    /// <summary>Its place in the order in which processes became runnable.</summary>
    public Bounds Arrival { get; set; }

    public int WaitingSince { get; set; }

    /// <summary>What last made it runnable: its creation, a wake-up or a preemption.</summary>
    public EventKind ArrivedBy { get; set; }

    /// <summary>
    /// A higher queue cut its last turn short, and the assignment leaves open what it is owed for that.
    /// </summary>
    public bool WasInterrupted { get; set; }

    public void ChargeTick() => Ran = new Bounds(Ran.Low + 1, Ran.High + 1);

    public override string ToString() => background.Name;
}
