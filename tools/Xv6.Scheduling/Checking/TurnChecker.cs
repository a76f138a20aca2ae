namespace Xv6.Scheduling.Checking;

/// <summary>What the round-robin and FIFO queues share: a turn lasts one quantum.</summary>
/// <remarks>
/// The end of a turn is kept as a range of ticks, because a lenient check accepts several ways of counting, and
/// because an observer cannot see a turn end when the same process is chosen again.
/// </remarks>
internal abstract class TurnChecker(int quantum, bool lenient) : QueueChecker
{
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
        end = new Bounds(began + shortest, began + longest);
        return CheckOrder(decision, previousSlot);
    }

    public override Violation? Keep(Decision decision)
    {
        var (tick, subject, rivals) = decision;
        if (rivals.Count == 0 && tick >= end.Low)
        {
            // With no rival, a new turn may have begun at any tick since.
            began = tick;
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
        var explanation = $"{subject} lost the CPU after {length}, but a turn lasts {quantum}";
        return tick < end.Low ? new Violation(Rule.Turn, explanation, subject.Pid, end.Low - tick) : null;
    }

    public override void Join(int tick)
    {
        began = tick;
        end = new Bounds(tick, tick + quantum + (lenient ? 1 : 0));
    }

    /// <summary>The process whose turn follows that of the one in this slot.</summary>
    protected abstract ProcessState Next(IEnumerable<ProcessState> runnable, int afterSlot);

    protected abstract Violation? CheckOrder(Decision decision, int? previousSlot);
}
