using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Diagnosis;

/// <summary>The mistakes that are made in a stride scheduler, and in others that keep a virtual time.</summary>
internal static class VirtualTimeMistakes
{
    public static IEnumerable<Mistake> In(VirtualTimeModel model) =>
    [
        .. SettingMistakes.In(model.Weight, "weight", setting => model with { Weight = setting }),
        .. InJoining(model),
        .. InTies(model),
        .. model.Rescales ? InRescaling(model) : [],
        .. model.Sleeper == JoinsAt.SameDistance ? InGlobalTime(model) : [],
        new(
            "greatest-runs",
            $"runs the process with the greatest {model.Noun}, not the least",
            "Look at the direction of the comparison.",
            model with { GreatestRuns = true }),
        new(
            "setting-ignored",
            $"adds the same to every process's {model.Noun}, whatever it gives {model.Weight.SetBy}()",
            $"Work out the step again in {model.Weight.SetBy}().",
            model with { StepIgnoresWeight = true }),
        new(
            "step-inverted",
            "gives more of the CPU to the processes that should get less",
            $"Look at what is added to the {model.Noun}.",
            model with { Dividend = model.Dividend is null ? 1024 : null }),
    ];

    private static IEnumerable<Mistake> InJoining(VirtualTimeModel model)
    {
        (JoinsAt Rule, string Id, string Where)[] ways =
        [
            (JoinsAt.Global, "at-global", $"the global {model.Noun}, whatever its distance from that was"),
            (JoinsAt.Minimum, "at-minimum", $"the least {model.Noun} of any runnable process"),
            (JoinsAt.AtLeastMinimum, "at-minimum", $"at least the least {model.Noun} of any runnable process"),
            (
                JoinsAt.Unchanged,
                "unchanged",
                $"the {model.Noun} that it had, so it is owed all the time that it missed"),
        ];
        var sleepers = ways.Where(way => way.Rule != model.Sleeper).Select(way => new Mistake(
            $"sleeper-{way.Id}",
            $"gives a process that wakes {way.Where}",
            "Look at what is saved when a process blocks, and at every place that wakes one.",
            model with { Sleeper = way.Rule }));
        var newcomers = ways.Where(way => way.Rule != model.Newcomer).Select(way => new Mistake(
            $"newcomer-{way.Id}",
            way.Rule == JoinsAt.Unchanged ? $"gives a new process a {model.Noun} of 0"
                : way.Rule == JoinsAt.Global ? $"gives a new process the global {model.Noun}"
                : $"gives a new process its parent's {model.Noun}, or the least of any runnable process",
            $"Look at where a new process gets its {model.Noun}.",
            model with { Newcomer = way.Rule }));
        return sleepers.Concat(newcomers);
    }

    private static IEnumerable<Mistake> InTies(VirtualTimeModel model)
    {
        const string Hint = "Compare each tie-breaker in turn, when all before it are equal.";
        if (model.Ties is [TieBreak.RunningTime, ..])
        {
            yield return new(
                "ties-ignore-running-time",
                $"does not give a tie in {model.Noun} to the process that has run for less",
                Hint,
                model with { Ties = [TieBreak.Slot] });
        }

        if (model.Ties is [.., TieBreak.Pid])
        {
            yield return new(
                "ties-by-slot",
                "breaks the last tie by the place in the process table, and not by pid",
                Hint,
                model with { Ties = [.. model.Ties.SkipLast(1), TieBreak.Slot] });
        }

        yield return new("wrong-tie-break", $"breaks ties in {model.Noun} wrongly", Hint, model with { Ties = [] })
        {
            Vagueness = 2,
        };
    }

    private static IEnumerable<Mistake> InRescaling(VirtualTimeModel model)
    {
        var hint = $"In {model.Weight.SetBy}(), multiply the distance by the new stride, and then divide by the old.";
        return
        [
            new(
                "no-rescaling",
                $"leaves a process's {model.Noun} as it is when its tickets change",
                hint,
                model with { Rescales = false }),
            new(
                "rescaling-inverted",
                $"scales the distance from the global {model.Noun} the wrong way round when tickets change",
                hint,
                model with { Rescaling = Rescaling.OldOverNew }),
            new(
                "integer-division",
                "divides the two strides in whole numbers before it scales the distance, so a smaller stride gives 0",
                hint,
                model with { Rescaling = Rescaling.WholeQuotient }),
        ];
    }

    private static IEnumerable<Mistake> InGlobalTime(VirtualTimeModel model)
    {
        Mistake Of(string id, string whose, GlobalWeight weight) => new(
            id,
            $"advances the global {model.Noun} by the tickets of {whose}",
            "Add up the tickets of the running process and of those that are runnable, and no others.",
            model with { GlobalWeight = weight });
        return
        [
            Of("global-counts-sleepers", "sleepers too", GlobalWeight.SleepersToo),
            Of("global-omits-running", "the waiting processes, without the running one", GlobalWeight.WaitersOnly),
            Of("global-follows-running", "the running process alone", GlobalWeight.RunningOnly),
            new(
                "distance-negated",
                $"puts a process that wakes on the wrong side of the global {model.Noun}",
                "Look at the order of the subtraction when a process blocks.",
                model with { NegatesDistance = true }),
            new(
                "global-never-grows",
                $"behaves as if the global {model.Noun} never grew, or as if nothing were measured from it",
                "Add to it on every tick, and start each new process from it.",
                model with { GlobalSteps = 0 }),
            new(
                "global-grows-twice",
                $"advances the global {model.Noun} twice as fast as it should",
                "Add to it in one place.",
                model with { GlobalSteps = 2 }),
        ];
    }
}
