using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Diagnosis;

/// <summary>The mistakes that are made in a priority scheduler.</summary>
internal static class PriorityMistakes
{
    public static IEnumerable<Mistake> In(PriorityModel model) =>
    [
        .. SettingMistakes.In(model.Priority, "priority", setting => model with { Priority = setting }),
        new(
            "priority-reversed",
            "runs the worst priority first",
            $"The {(model.Best == BestPriority.Lowest ? "lowest" : "highest")} number is the best.",
            model with { Best = model.Best == BestPriority.Lowest ? BestPriority.Highest : BestPriority.Lowest }),
        new(
            "equals-take-no-turns",
            "does not give processes of equal priority their turns one after another",
            "Remember who ran last, and start the next search after that process.",
            model with { EqualsTakeTurns = false })
        { Vagueness = 2, AllowsAnyOrder = true },
        new(
            "no-yield-on-lowering",
            "lets a process that has lowered itself run on until the next tick",
            $"Give up the CPU inside {model.Priority.SetBy}().",
            model with { YieldsAtOnce = false }),
        new(
            "no-preemption-by-higher",
            "goes on with worse processes after a better one has become ready",
            "Find the best priority again before every turn, and not once for each pass over the table.",
            model with { Preempts = false })
        { Vagueness = 3 },
        new(
            "priority-lost-on-wake",
            "gives a process the default priority when it wakes",
            $"Only {model.Priority.SetBy}() changes a priority.",
            model with { WakesWithDefault = true }),
        .. Enumerable.Range(model.Quantum + 1, 4).Select(ticks => new Mistake(
            "wrong-turn-length",
            $"gives equals turns of {ticks} ticks, not {model.Quantum}",
            "Look at when the timer's interrupt makes a process yield.",
            model with { Quantum = ticks })),
    ];
}
