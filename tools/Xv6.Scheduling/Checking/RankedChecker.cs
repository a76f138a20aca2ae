using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Checking;

/// <summary>A queue that gives each turn to the process with the lowest rank, such as its tick of creation.</summary>
/// <remarks>A rank is a range, and processes whose ranges overlap may run in either order.</remarks>
internal sealed class RankedChecker(RunQueue queue, bool lenient) : TurnChecker(queue, lenient)
{
    private const int Scale = 1000;

    private readonly Discipline discipline = queue.Discipline;

    protected override ProcessState Next(IEnumerable<ProcessState> runnable, int afterSlot) =>
        runnable.MinBy(process => Rank(process, process.WaitingSince).High)!;

    protected override bool WouldBeChosenAgain(Decision decision) => discipline switch
    {
        Discipline.Lifo => true,
        Discipline.FifoByTick or Discipline.FifoWithNewInFront or Discipline.FifoWithWokenInFront => false,
        _ => CheckOrder(decision, null) is null,
    };

    protected override Violation? CheckOrder(Decision decision, int? previousSlot)
    {
        var (tick, subject, rivals) = decision;
        var first = rivals.MinBy(rival => Rank(rival, tick).High);
        if (first is null || Rank(first, tick).High >= Rank(subject, tick).Low)
        {
            return null;
        }

        var reason = discipline == Discipline.FirstCome ? "had been created earlier" : "came first";
        return new(Rule.Order, $"{subject} ran, but {first} was runnable and {reason}", first.Pid);
    }

    private static Bounds Reversed(Bounds bounds) => new(-bounds.High, -bounds.Low);

    private static Bounds Thousandths(ProcessState process, int tick) => new(
        Scale * process.Ran.Low / Math.Max(tick - process.Created.Low + 1, 1),
        tick > process.Created.High ? Scale * process.Ran.High / (tick - process.Created.High) : Scale);

    // A kernel may run a process of age zero at once, so as not to divide by that.
    private static Bounds WholeRatioThen(int tieBreak, ProcessState process, int tick)
    {
        var ratio = Thousandths(process, tick);
        var least = tick <= process.Created.High ? -Scale : (ratio.Low / Scale * Scale) + tieBreak;
        return new(least, (ratio.High / Scale * Scale) + tieBreak);
    }

    private static Bounds InFrontIf(bool condition, Bounds arrival) => condition ? arrival with { Low = 0 } : arrival;

    private Bounds Rank(ProcessState process, int tick) => discipline switch
    {
        Discipline.FirstCome => process.Created,
        Discipline.LastCreated => Reversed(process.Created),
        Discipline.FirstSlot => Bounds.Exactly(process.Slot),
        Discipline.LastSlot => Bounds.Exactly(-process.Slot),
        Discipline.Lifo => Reversed(process.Arrival),
        Discipline.FifoByTick => Bounds.Exactly((process.WaitingSince * Scale) + process.Slot),
        Discipline.FifoWithWokenInFront => InFrontIf(process.ArrivedBy == EventKind.Wake, process.Arrival),
        Discipline.FifoWithNewInFront => InFrontIf(process.ArrivedBy == EventKind.Create, process.Arrival),
        Discipline.LeastRunning => process.Ran,
        Discipline.HighestRatio => Reversed(Thousandths(process, tick)),
        Discipline.WholeRatioThenFirstSlot => WholeRatioThen(process.Slot, process, tick),
        Discipline.WholeRatioThenLastSlot => WholeRatioThen(-process.Slot, process, tick),
        _ => throw new InvalidOperationException($"{discipline} has a checker of its own."),
    };
}
