using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Checking;

/// <summary>Order of arrival. Whoever is created, wakes or uses up a turn goes to the back.</summary>
internal sealed class FifoChecker(RunQueue queue, bool lenient) : TurnChecker(queue, lenient)
{
    protected override ProcessState Next(IEnumerable<ProcessState> runnable, int afterSlot) =>
        runnable.MinBy(process => process.Arrival.High)!;

    protected override Violation? CheckOrder(Decision decision, int? previousSlot)
    {
        var (_, subject, rivals) = decision;
        var first = rivals.Count == 0 ? null : Next(rivals, subject.Slot);
        if (first is null || first.Arrival.High > subject.Arrival.Low)
        {
            return null;
        }

        var since =
            first.WaitingSince == subject.WaitingSince
                ? $"earlier in the same tick, {first.WaitingSince}"
                : $"at tick {first.WaitingSince}, and {subject} at tick {subject.WaitingSince}";
        return new Violation(
            Rule.Order,
            $"{subject} ran, but {first} was ahead in the queue: it joined {since}",
            first.Pid,
            Quantum);
    }
}
