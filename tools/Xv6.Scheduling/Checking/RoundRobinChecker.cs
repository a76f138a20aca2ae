using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Checking;

/// <summary>Process-table order, going on after the slot that ran last.</summary>
internal sealed class RoundRobinChecker(RunQueue queue, bool lenient) : TurnChecker(queue, lenient)
{
    private readonly int direction = queue.Discipline == Discipline.RoundRobin ? 1 : -1;
    private ProcessState? last;

    protected override ProcessState Next(IEnumerable<ProcessState> runnable, int afterSlot) =>
        runnable.MinBy(process => (direction * process.Slot <= direction * afterSlot, direction * process.Slot))!;

    protected override Violation? CheckOrder(Decision decision, int? previousSlot)
    {
        var (_, subject, rivals) = decision;
        var before = last;
        last = subject;
        if (before is null)
        {
            return null;
        }

        // After a higher queue has run, a student may go on from that slot, or resume whoever was interrupted.
        ProcessState[] runnable = [subject, .. rivals];
        var next = Next(runnable, before.Slot);
        var allowed =
            subject == next
            || (IsLenient && (subject.WasInterrupted || subject == Next(runnable, previousSlot ?? before.Slot)));
        var explanation =
            $"{subject} ran, but {before} ran last, and the next runnable process in the table was {next}";
        return allowed ? null : new Violation(Rule.Order, explanation, next.Pid, Quantum);
    }
}
