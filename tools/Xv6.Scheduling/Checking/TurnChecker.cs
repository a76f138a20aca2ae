namespace Xv6.Scheduling.Checking;

/// <summary>What RR and FRR share: a turn lasts QUANTA ticks.</summary>
internal abstract class TurnChecker(int quantum, bool lenient) : QueueChecker
{
    private int began;
    private Bounds end;

    public override int QuantumEnd => end.High;

    protected int Quantum => quantum;

    protected bool IsLenient => lenient;

    public override Violation? Dispatch(Decision decision, int? previousSlot, bool midTick)
    {
        // A student may leave the rest of a broken tick uncounted, or give an interrupted process only what it had
        // left.
        began = decision.Tick;
        end = new Bounds(
            began + (lenient && decision.Subject.WasInterrupted ? 1 : Quantum),
            began + Quantum + (lenient && midTick ? 1 : 0));
        return JudgeOrder(decision, previousSlot);
    }

    public override Violation? Keep(Decision decision)
    {
        var (tick, subject, rivals) = decision;
        if (rivals.Count == 0 && tick >= end.Low)
        {
            // With nobody to give way to, one turn runs into the next unseen.
            began = tick;
            end = new Bounds(tick + (lenient || end.Low < end.High ? 1 : Quantum), tick + Quantum);
        }

        if (tick < end.High)
        {
            return null;
        }

        // To be chosen again looks the same from outside as never to stop. After two whole turns, the order is wrong
        // too.
        var next = Next(rivals, subject.Slot);
        return new Violation(
            tick - began > 2 * (Quantum + 1) ? Rule.Order : Rule.Turn,
            $"{subject} kept the CPU, or was chosen again, though it had run for {tick - began} ticks: "
                + $"a turn lasts {Quantum}, and {next} was runnable",
            next.Pid,
            Quantum);
    }

    public override Violation? Preempt(Decision decision)
    {
        var (tick, subject, _) = decision;
        var length = tick - began == 1 ? "1 tick" : $"{tick - began} ticks";
        var explanation = $"{subject} lost the CPU after {length}, but a turn lasts {Quantum}";
        return tick < end.Low ? new Violation(Rule.Turn, explanation, subject.Pid, end.Low - tick) : null;
    }

    public override void Join(int tick) => (began, end) = (tick, new Bounds(tick, tick + Quantum + (lenient ? 1 : 0)));

    /// <summary>The process whose turn follows that of the one in this slot.</summary>
    protected abstract ProcessState Next(IEnumerable<ProcessState> runnable, int afterSlot);

    protected abstract Violation? JudgeOrder(Decision decision, int? previousSlot);
}
