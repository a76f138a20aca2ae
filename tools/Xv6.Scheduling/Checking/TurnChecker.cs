using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Checking;

/// <summary>What all queues but the lowest-ratio one share: a turn lasts one quantum.</summary>
/// <remarks>
/// The end of a turn is kept as a range of ticks, because a lenient check accepts several ways of counting, and
/// because an observer cannot see a turn end when the same process is chosen again.
/// </remarks>
internal abstract class TurnChecker(RunQueue queue, bool lenient) : QueueChecker
{
    private readonly int quantum = queue.Quantum;
    private int? lastExpiry;
    private int began;
    private Bounds end;

    public override int QuantumEnd => end.High;

    protected int Quantum => quantum;

    protected bool IsLenient => lenient;

    public override Violation? Dispatch(Decision decision, int? previousSlot, bool midTick)
    {
        // A student may give an interrupted process only the rest of its turn, and may leave a part tick uncounted.
        var shortest = lenient && decision.Subject.WasInterrupted ? 1 : quantum;
        var longest = lenient && midTick ? quantum + 1 : quantum;
        began = decision.Tick;
        end = queue.Counter switch
        {
            TurnCounter.KeptOverBlocking when decision.Subject.Ran.High - decision.Subject.Ran.Low < quantum =>
                Bounds.Exactly(began + quantum - (decision.Subject.Ran.Low % quantum)),
            TurnCounter.Shared when lastExpiry is { } tick =>
                Bounds.Exactly(began + quantum - ((began - tick) % quantum)),
            TurnCounter.Shared or TurnCounter.KeptOverBlocking => new Bounds(began + 1, began + quantum),
            _ => new Bounds(began + shortest, began + longest),
        };
        return CheckOrder(decision, previousSlot);
    }

    public override Violation? Keep(Decision decision)
    {
        var (tick, subject, rivals) = decision;
        if ((rivals.Count == 0 || WouldBeChosenAgain(decision)) && tick >= end.Low)
        {
            // With no rival, a new turn may have begun at any tick since.
            began = tick;
            lastExpiry = null;
            end = new Bounds(tick + (lenient || end.Low < end.High ? 1 : quantum), tick + quantum);
        }

        if (tick < end.High)
        {
            return null;
        }

        // From outside, a process that is chosen again looks like one that never stopped. So after two whole turns,
        // the order counts as wrong too.
        var next = Next(rivals, subject.Slot);
        var rule = tick - began > 2 * (quantum + 1) ? Rule.Order : Rule.Turn;
        return new Violation(rule, $"a turn lasts {quantum}, and {next} was runnable", next.Pid, quantum)
        {
            LongTurn = new(subject.Pid, subject.ToString(), began),
        };
    }

    public override Violation? Preempt(Decision decision)
    {
        var (tick, subject, _) = decision;
        var length = tick - began == 1 ? "1 tick" : $"{tick - began} ticks";
        lastExpiry = tick;
        return tick >= end.Low ? null
            : quantum == RunQueue.Unlimited
                ? new(Rule.Turn, $"{subject} lost the CPU after {length}, though it had not blocked", subject.Pid)
            : new(
                Rule.Turn,
                $"{subject} lost the CPU after {length}, but a turn lasts {quantum}",
                subject.Pid,
                end.Low - tick);
    }

    public override void Join(int tick)
    {
        began = tick;
        end = new Bounds(tick, tick + quantum + (lenient ? 1 : 0));
    }

    /// <summary>The process whose turn follows that of the one in this slot.</summary>
    protected abstract ProcessState Next(IEnumerable<ProcessState> runnable, int afterSlot);

    /// <summary>Whether the subject could come first again if its turn ended now, though it has rivals.</summary>
    protected virtual bool WouldBeChosenAgain(Decision decision) => false;

    protected abstract Violation? CheckOrder(Decision decision, int? previousSlot);
}
