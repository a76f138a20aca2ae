using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Diagnosis;

/// <summary>
/// The mistakes that are made in round-robin, FIFO, lowest-ratio, first-come and multilevel policies.
/// </summary>
internal static class QueueMistakes
{
    private const string TurnHint = "Look at where the timer's interrupt counts a turn's ticks, and what resets that.";
    private const int LongestFittedTurn = 12;

    public static IEnumerable<Mistake> In(QueuesModel model) =>
    [
        .. InTurns(model),
        .. Enumerable.Range(0, model.Queues.Count).SelectMany(level => InOrder(model, level)),
        .. model.Queues.Count > 1 ? InLevels(model) : [],
    ];

    private static IEnumerable<Mistake> InTurns(QueuesModel model)
    {
        QueuesModel Change(Func<RunQueue, RunQueue> change) => model with
        {
            Queues = [.. model.Queues.Select(each => HasRatios(each) ? each : change(each))],
        };
        if (model.Queues.Any(HasRatios))
        {
            yield return new(
                "decides-too-rarely",
                "lets a process run on for more than a quantum before it compares the ratios again",
                TurnHint,
                model with
                {
                    Queues =
                    [
                        .. model.Queues.Select(
                            each => HasRatios(each) ? each with { Quantum = RunQueue.Unlimited } : each),
                    ],
                })
            { Vagueness = 2 };
        }

        if (model.Queues.FirstOrDefault(each => !HasRatios(each)) is not { } queue)
        {
            yield break;
        }

        if (queue.Quantum == RunQueue.Unlimited)
        {
            yield return new(
                "still-preempts",
                "takes the CPU from a process on a timer tick, though this policy never does",
                "Look at every place where a tick makes the running process yield, in the kernel too.",
                Change(each => each with { Quantum = 1 }));
            yield break;
        }

        foreach (var length in Enumerable.Range(1, LongestFittedTurn).Where(length => length != queue.Quantum))
        {
            var (id, behaviour) = length switch
            {
                1 => ("switches-every-tick", $"switches process on every tick, though a turn lasts {queue.Quantum}"),
                _ when length == queue.Quantum + 1 =>
                    ("turn-one-tick-long", $"gives turns of {length} ticks, one too many"),
                _ when length == queue.Quantum - 1 =>
                    ("turn-one-tick-short", $"gives turns of {length} ticks, one too few"),
                _ => ("wrong-turn-length", $"gives turns of {length} ticks, not {queue.Quantum}"),
            };
            yield return new(id, behaviour, TurnHint, Change(each => each with { Quantum = length }));
        }

        yield return new(
            "never-preempts",
            "lets a process keep the CPU until it blocks",
            TurnHint + " A count that has passed the quantum never equals it again.",
            Change(each => each with { Quantum = RunQueue.Unlimited }));
        foreach (var only in model.Queues.Where(each => !HasRatios(each) && each.Name != ""))
        {
            yield return new(
                "never-preempts",
                $", in its {only.Name} queue, lets a process keep the CPU until it blocks",
                TurnHint,
                Change(each => each == only ? each with { Quantum = RunQueue.Unlimited } : each));
        }

        yield return new(
            "shared-turn-counter",
            "ends turns on a fixed beat, as if all processes shared one count, so a turn that starts late is short",
            "Count each turn from zero when it starts, and not from the clock or a global counter.",
            Change(each => each with { Counter = TurnCounter.Shared }));
        yield return new(
            "turn-count-not-reset",
            "gives a process that has blocked only the rest of its old turn",
            "Count each turn from zero when it starts, and not from the total running time.",
            Change(each => each with { Counter = TurnCounter.KeptOverBlocking }));
    }

    private static IEnumerable<Mistake> InOrder(QueuesModel model, int level)
    {
        var queue = model.Queues[level];
        var place = queue.Name == "" ? "" : $", in its {queue.Name} queue,";
        foreach (var order in Orders(queue.Discipline))
        {
            foreach (var quantum in QuantaOf(queue, order.Discipline))
            {
                var wrong = queue with { Discipline = order.Discipline, Quantum = quantum };
                var faulty = model with { Queues = [.. model.Queues.Select(each => each == queue ? wrong : each)] };
                yield return new(order.Id, $"{place} {order.Behaviour}".TrimStart(), order.Hint, faulty)
                {
                    Vagueness = VaguenessOf(order.Discipline),
                };
            }
        }
    }

    private static int VaguenessOf(Discipline discipline) => discipline switch
    {
        Discipline.RatioInTenths or Discipline.FifoWithWokenInFront or Discipline.FifoWithNewInFront => 2,

        // It leaves open the order of processes that were created in one tick.
        Discipline.FirstCome => 3,
        _ => 1,
    };

    private static bool HasRatios(RunQueue queue) => queue.Discipline is Discipline.LowestRatio
        or Discipline.LeastRunning or Discipline.HighestRatio or Discipline.RatioInTenths
        or Discipline.WholeRatioThenFirstSlot or Discipline.WholeRatioThenLastSlot or Discipline.RatioWithZeroAsUnset;

    // A lowest-ratio queue may decide on every tick. One that lets the running process win a tie may never switch.
    private static int[] QuantaOf(RunQueue queue, Discipline wrong) =>
        wrong is Discipline.WholeRatioThenFirstSlot or Discipline.WholeRatioThenLastSlot
            ? [queue.Quantum, 1, RunQueue.Unlimited]
        : HasRatios(queue) ? [queue.Quantum, 1]
        : [queue.Quantum];

    private static IEnumerable<WrongOrder> Orders(Discipline right)
    {
        const string Whole = "behaves as if the ratio were divided in whole numbers, so every ratio is 0";
        const string Multiply = "Compare a/b with c/d as a*d with c*b, or multiply before you divide.";
        const string Queue = "Give a process a new place at the back each time that it becomes runnable.";
        const string Scan = "Look at where the scan of the process table starts, and when it stops.";
        const string Compare = "Look at what the scan compares, and in which direction.";
        WrongOrder firstSlot =
            new(
                Discipline.FirstSlot,
                "always-first-slot",
                "always picks the first runnable process in the table",
                Scan);
        WrongOrder lastSlot =
            new(Discipline.LastSlot, "always-last-slot", "always picks the last runnable process in the table", Scan);
        WrongOrder inTable =
            new(Discipline.RoundRobin, "table-order", "goes round the process table, as round robin does", Scan);
        WrongOrder byArrival =
            new(Discipline.Fifo, "arrival-order", "runs processes in the order in which they became runnable", Compare);
        return right switch
        {
            Discipline.RoundRobin =>
            [
                firstSlot, lastSlot, byArrival,
                new(Discipline.RoundRobinBackwards, "table-backwards", "goes round the table backwards", Scan),
            ],
            Discipline.Fifo =>
            [
                inTable, lastSlot,
                new(
                    Discipline.FirstCome,
                    "no-requeue",
                    "keeps the oldest process in front, even after its turn",
                    Queue),
                new(Discipline.Lifo, "last-in-first-out", "runs whoever became runnable last", Compare),
                new(Discipline.FifoByTick, "queue-ordered-by-tick",
                    "orders its queue by the tick of arrival, so those that arrive in one tick run in table order",
                    "Number the arrivals with a counter, and not with the clock."),
                new(
                    Discipline.FifoWithWokenInFront,
                    "no-requeue-on-wake",
                    "lets a process that wakes jump the queue",
                    Queue),
                new(Discipline.FifoWithNewInFront, "new-process-in-front", "lets a new process jump the queue", Queue),
            ],
            Discipline.LowestRatio =>
            [
                inTable, byArrival,
                new(Discipline.WholeRatioThenFirstSlot, "integer-division", Whole, Multiply),
                new(Discipline.WholeRatioThenLastSlot, "integer-division", Whole, Multiply),
                new(Discipline.RatioInTenths, "ratio-too-coarse", "cannot tell ratios apart that are close", Multiply),
                new(Discipline.HighestRatio, "highest-ratio", "picks the highest ratio, not the lowest", Compare),
                new(
                    Discipline.LeastRunning,
                    "ratio-ignores-age",
                    "picks the least running time, whatever the age",
                    Compare),
                new(Discipline.RatioWithZeroAsUnset, "zero-means-no-minimum",
                    "passes over a process whose ratio is 0, as if 0 meant that nothing had been found yet",
                    "Keep whether a process has been found apart from its ratio."),
            ],
            Discipline.FirstCome =>
            [
                firstSlot, lastSlot, inTable, byArrival,
                new(Discipline.LastCreated, "newest-first", "picks the process that was created last", Compare),
            ],
            _ => [],
        };
    }

    private static IEnumerable<Mistake> InLevels(QueuesModel model) =>
    [
        new(
            "no-preemption-by-higher",
            "lets a lower queue keep the CPU after a higher one has work",
            "Look for the highest queue with work again before every turn.",
            model with { Preempts = false })
        { Vagueness = 2 },
        new(
            "level-inherited",
            "starts a child in its parent's queue",
            "Set the priority of every new process.",
            model with { ChildInheritsLevel = true }),
        new(
            "wakes-at-top",
            "puts a process that wakes in the highest queue",
            "A process that wakes goes back to its own queue.",
            model with { WakesAtTop = true }),
        new(
            "levels-ignored",
            $"keeps every process in the {model.Queues[0].Name} queue, whatever {model.LoweredBy}() does",
            $"Check that {model.LoweredBy}() changes the priority that the scheduler reads.",
            model with { LoweredBy = null }),
    ];

    private sealed record WrongOrder(Discipline Discipline, string Id, string Behaviour, string Hint);
}
