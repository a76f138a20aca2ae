using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Diagnosis;

/// <summary>The mistakes that are made in a multilevel feedback queue.</summary>
internal static class FeedbackMistakes
{
    /// <summary>The longest wrong slice that is tried. Another mistake may have made a slice unlimited.</summary>
    private const int LongestSlice = 32;

    private const string SliceHint = "Look at where a tick is counted against the slice, and what resets the count.";
    private const string QueueHint = "Put a process at the back of its level each time that it joins one.";
    private const string BoostHint = "Look at when the boost comes, and at which processes it reaches.";
    private const string Raises = "brings a process that has blocked back at a higher level than it left";
    private const string WakeHint = "A process that blocks comes back to the level that it left.";

    public static IEnumerable<Mistake> In(FeedbackModel model) =>
        [.. InSlices(model), .. InLevels(model), .. InOrder(model), .. InBoost(model)];

    private static IEnumerable<Mistake> InSlices(FeedbackModel model)
    {
        var right = model.Slices;
        Mistake Of(string id, IEnumerable<int> slices, int vagueness = 1) => new(
            id,
            $"gives slices of {string.Join('/', slices)} ticks, not {string.Join('/', right)}",
            SliceHint,
            model with { Slices = [.. slices] })
        { Vagueness = vagueness };
        yield return Of("slices-one-tick-long", right.Select(ticks => ticks + 1));
        yield return Of("slices-one-tick-short", right.Select(ticks => Math.Max(ticks - 1, 1)));
        yield return Of("slice-count-not-reset", right.Select((ticks, at) => at == 0 ? ticks : ticks - right[at - 1])
            .Select(ticks => Math.Max(ticks, 1)));

        IEnumerable<int>[] tables =
        [
            right.Reverse(), right.Skip(1).Append(right[^1]), right.SkipLast(1).Prepend(right[0]),
            right.SkipLast(1), right.Select((_, at) => 1 << at), right.Select((_, at) => at + 1),
            right.Select((_, at) => at == 0 ? 1 : 4 * at), [1, 3, 9, 15],
            .. right.Select(ticks => right.Select(_ => ticks)),
            .. from level in Enumerable.Range(0, right.Count)
               from other in Enumerable.Range(1, Math.Min(2 * right[level], LongestSlice))
               select right.Select((ticks, at) => at == level ? other : ticks),
        ];
        foreach (var table in tables.Where(table => table.Any() && !table.SequenceEqual(right)))
        {
            yield return Of("wrong-slices", table, vagueness: 2);
        }

        yield return new(
            "never-preempts",
            "never ends a slice, so a process keeps the CPU until it blocks",
            SliceHint,
            model with { Slices = [.. right.Select(_ => RunQueue.Unlimited)], BoostPeriod = null, Ageing = null })
        { MakesAllEqual = true };
        yield return new(
            "bottom-never-rotates",
            "lets a process at the bottom level keep the CPU when its slice ends",
            "At the bottom, a whole slice sends a process to the back of the same level.",
            model with { Slices = [.. right.SkipLast(1), RunQueue.Unlimited] });
        foreach (var left in (SliceLeft[])[SliceLeft.Rest, SliceLeft.Whole])
        {
            yield return new(
                "switches-every-tick",
                "sends a process to the back of its level on every tick, and not when its slice ends",
                "A process keeps the CPU for its whole slice, unless a higher level has work.",
                model with { RequeuesOnEveryTick = true, AfterBlocking = left })
            { MakesAllEqual = true };
        }
    }

    private static IEnumerable<Mistake> InLevels(FeedbackModel model) =>
    [
        new("no-demotion", "never moves a process down", SliceHint, model with { Demotion = LevelChange.Same })
        { MakesAllEqual = true },
        new(
            "demotes-to-bottom",
            "moves a process straight to the bottom level",
            SliceHint,
            model with { Demotion = LevelChange.Bottom }),
        new(
            "bottom-wraps-round",
            "moves a process from the bottom level to the top when its slice ends",
            "At the bottom, a whole slice sends a process to the back of the same level.",
            model with { AfterBottom = LevelChange.Top }),
        new("wakes-higher", Raises, WakeHint, model with { OnWaking = LevelChange.Top }),
        new("wakes-higher", Raises, WakeHint, model with { OnWaking = LevelChange.Up }),
        new("wakes-lower", "moves a process down when it blocks", WakeHint, model with { OnWaking = LevelChange.Down }),
        new(
            "giving-way-demotes",
            "moves a process down when it gives way to a higher level",
            "Only a whole slice moves a process down.",
            model with { OnGivingWay = LevelChange.Down }),
        new(
            "level-inherited",
            "starts a child at its parent's level",
            "Every new process starts at the top.",
            model with { ChildInheritsLevel = true }),
        new(
            "no-preemption-by-higher",
            "lets a process finish its slice though a higher level has work",
            "On every tick, look for a runnable process at a higher level.",
            model with { Preempts = false }),
    ];

    private static IEnumerable<Mistake> InOrder(FeedbackModel model)
    {
        Mistake Of(string id, string behaviour, LevelOrder order, int vagueness = 1, string hint = QueueHint) =>
            new(id, behaviour, hint, model with { Order = order })
            {
                Vagueness = vagueness,
                AllowsAnyOrder = order == LevelOrder.Any,
            };
        return
        [
            Of(
                "queue-ordered-by-tick",
                "orders each level by the tick of arrival, so it cannot tell who came first within a tick",
                LevelOrder.ArrivalTick,
                hint: "Number the arrivals with a counter, and not with the clock."),
            Of("always-first-slot", "picks the first process in the table within a level", LevelOrder.Slot),
            Of("new-process-in-front", "lets a new process jump its queue", LevelOrder.NewInFront, 2),
            Of("no-requeue-on-wake", "lets a process that wakes jump its queue", LevelOrder.WokenInFront, 2),
            Of("level-not-a-queue", "does not run each level in order of arrival", LevelOrder.Any, 3),
        ];
    }

    private static IEnumerable<Mistake> InBoost(FeedbackModel model)
    {
        if (model.Ageing is not null)
        {
            yield return new(
                "no-ageing",
                "never raises a process that has waited long",
                "Count the ticks for which each runnable process has waited.",
                model with { Ageing = null });
        }

        if (model.BoostPeriod is not { } period)
        {
            yield break;
        }

        yield return new("no-boost", "never boosts, or only once", BoostHint, model with { BoostPeriod = null });
        yield return new(
            "boost-skips-sleepers",
            "leaves sleepers out of the boost",
            BoostHint,
            model with { BoostsSleepers = false });
        yield return new(
            "boost-skips-running",
            "leaves the running process out of the boost",
            BoostHint,
            model with { BoostsRunning = false });
        yield return new(
            "boost-only-running",
            "boosts only the running process",
            BoostHint,
            model with { BoostsSleepers = false, BoostsWaiters = false });
        yield return new(
            "boost-one-level",
            "boosts by one level, and not to the top",
            BoostHint,
            model with { Boost = LevelChange.Up });
        int[] usual = [period - 1, period + 1, period / 2, period * 2, 10, 20, 30, 32, 40, 50, 60, 64, 80, 84, 100];
        foreach (var other in usual.Distinct().Where(other => other != period && other > 0))
        {
            yield return new(
                "wrong-boost-period",
                $"boosts every {other} ticks, not every {period}",
                BoostHint,
                model with { BoostPeriod = other })
            { Vagueness = 2 };
        }
    }
}
