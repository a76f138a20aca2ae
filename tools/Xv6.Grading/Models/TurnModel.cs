namespace Xv6.Grading.Models;

/// <summary>What RR and FRR share: a turn lasts QUANTA ticks.</summary>
internal abstract class TurnModel(bool lenient) : QueueModel
{
    private int began;
    private Bounds end;

    public override int QuantumEnd => end.High;

    protected bool IsLenient => lenient;

    public override Violation? Dispatch(Decision decision, int? previousSlot, bool midTick)
    {
        // A student may leave the rest of a broken tick uncounted, or give an interrupted process only what it had
        // left.
        began = decision.Tick;
        end = new Bounds(
            began + (lenient && decision.Subject.WasInterrupted ? 1 : Quanta),
            began + Quanta + (lenient && midTick ? 1 : 0));
        return JudgeOrder(decision, previousSlot);
    }

    public override Violation? Keep(Decision decision)
    {
        var (tick, subject, rivals) = decision;
        if (rivals.Count == 0 && tick >= end.Low)
        {
            // With nobody to give way to, one turn runs into the next unseen.
            began = tick;
            end = new Bounds(tick + (lenient || end.Low < end.High ? 1 : Quanta), tick + Quanta);
        }

        if (tick < end.High)
        {
            return null;
        }

        // To be chosen again looks the same from outside as never to stop. After two whole turns, the order is wrong
        // too.
        var next = Next(rivals, subject.Slot);
        return new Violation(
            tick - began > 2 * (Quanta + 1) ? Rule.Order : Rule.Turn,
            $"{subject} kept the CPU, or was chosen again, though it had run for {tick - began} ticks: "
                + $"a turn lasts {Quanta}, and {next} was runnable",
            next.Pid,
            Quanta);
    }

    public override Violation? Preempt(Decision decision)
    {
        var (tick, subject, _) = decision;
        var length = tick - began == 1 ? "1 tick" : $"{tick - began} ticks";
        var explanation = $"{subject} lost the CPU after {length}, but a turn lasts {Quanta}";
        return tick < end.Low ? new Violation(Rule.Turn, explanation, subject.Pid, end.Low - tick) : null;
    }

    public override void Join(int tick) => (began, end) = (tick, new Bounds(tick, tick + Quanta + (lenient ? 1 : 0)));

    /// <summary>The process whose turn follows that of the one in this slot.</summary>
    protected abstract ModelProcess Next(IEnumerable<ModelProcess> runnable, int afterSlot);

    protected abstract Violation? JudgeOrder(Decision decision, int? previousSlot);
}
