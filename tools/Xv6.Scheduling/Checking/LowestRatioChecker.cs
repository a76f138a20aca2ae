using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Checking;

/// <summary>The lowest rtime / (now - ctime) runs, and ties go either way.</summary>
internal sealed class LowestRatioChecker(RunQueue queue, bool lenient) : QueueChecker
{
    private int lastTickAsLowest;

    public override int QuantumEnd => lastTickAsLowest + queue.Quantum;

    public override Violation? Dispatch(Decision decision, int? previousSlot, bool midTick)
    {
        lastTickAsLowest = decision.Tick;
        return Check(decision, "ran");
    }

    public override Violation? Keep(Decision decision)
    {
        var violation = Check(decision, "kept the CPU");
        lastTickAsLowest = violation is null ? decision.Tick : lastTickAsLowest;

        // A student may decide once a quantum. A quantum that is one tick too long is charged to the other queues.
        return lenient && decision.Tick <= QuantumEnd ? null : violation;
    }

    public override Violation? Preempt(Decision decision) => null;

    public override void Join(int tick) => lastTickAsLowest = tick;

    /// <summary>Finds a violation only if a rival is lower for every value that the bounds allow.</summary>
    private Violation? Check(Decision decision, string action)
    {
        var (tick, subject, rivals) = decision;

        // A student may add one to the age to keep it from zero, and work in whole percentages.
        var least = Ratio.Of(subject.Ran.Low, tick - subject.Created.Low + (lenient ? 1 : 0));
        var precision = queue.Discipline == Discipline.RatioInTenths ? 10 : lenient ? 1 : 0;

        // A scan that takes zero for "nothing found yet" forgets everyone up to a process that has not run.
        var forgotten = queue.Discipline == Discipline.RatioWithZeroAsUnset
            ? rivals.Where(rival => rival.Ran.Low == 0 && rival.Slot < subject.Slot).Max(rival => (int?)rival.Slot)
            : null;
        var lower = rivals
            .Where(rival => !(rival.Slot <= forgotten))
            .Select(rival => (Process: rival, Most: Most(rival, tick)))
            .Where(rival => rival.Most.IsBelow(least, byPercent: precision))
            .OrderBy(rival => rival.Most.Value)
            .Select(rival => rival.Process)
            .FirstOrDefault();
        string Show(ProcessState process) => $"{process.Ran.Low}/{tick - process.Created.High}";
        return lower is null
            ? null
            : new Violation(
                Rule.Order,
                $"{subject} {action} (ratio {Show(subject)}), but {lower} was runnable with {Show(lower)}",
                lower.Pid);
    }

    /// <summary>The assignment warns of age zero, and leaves it to the student what ratio that is.</summary>
    private Ratio Most(ProcessState process, int tick) =>
        lenient && tick <= process.Created.High ? new(1, 1) : Ratio.Of(process.Ran.High, tick - process.Created.High);

    private readonly record struct Ratio(long Ran, long Age)
    {
        public double Value => (double)Ran / Age;

        /// <summary>Age zero, which comes with no running time, counts as ratio zero.</summary>
        public static Ratio Of(int ran, int age) => new(ran, Math.Max(Math.Max(age, ran), 1));

        public bool IsBelow(Ratio other, int byPercent) =>
            ((Ran * 100) + (byPercent * Age)) * other.Age < other.Ran * 100 * Age;
    }
}
