using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Hypotheses;

/// <summary>A state of a multilevel feedback queue.</summary>
/// <param name="Model">The policy.</param>
/// <param name="NextBoost">The tick of the next boost, if the policy has them.</param>
/// <param name="Limits">For each level, the range in which the kernel's limit for ageing is known to lie.</param>
internal sealed record FeedbackHypothesis(FeedbackModel Model, int? NextBoost, ValueList<AgeingLimit> Limits)
    : Hypothesis
{
    public override string Assumption => NextBoost - Model.BoostPeriod is > 0 and var tick
        ? $"a boost at tick {tick}"
        : "";

    private ValueList<Place> Places { get; init; } = new(Moment.MostProcesses, default);

    /// <summary>Whether the running process has some of its slice left.</summary>
    private bool IsMidSlice { get; init; }

    /// <summary>One for each phase of the boost, the latest first.</summary>
    public static IEnumerable<Hypothesis> Initial(FeedbackModel model)
    {
        var limits = new ValueList<AgeingLimit>(model.Slices.Count, model.Ageing ?? default);
        return model.BoostPeriod is { } period
            ? Enumerable.Range(1, period).Reverse().Select(tick => new FeedbackHypothesis(model, tick, limits))
            : [new FeedbackHypothesis(model, null, limits)];
    }

    public override IEnumerable<Hypothesis> Fork(Moment moment, ProcessState parent, int child) =>
        [With(child, new(Model.ChildInheritsLevel ? Places[parent.Pid].Level ?? 0 : 0, default))];

    // A kernel may put a child in its queue at any point of the fork.
    public override IEnumerable<Hypothesis> Create(Moment moment, ProcessState process)
    {
        var earliest = Model.Order == LevelOrder.NewInFront ? 0 : moment.Forks.GetValueOrDefault(process.Pid);
        return [With(process.Pid, Places[process.Pid] with { Arrival = new(earliest, moment.Step) })];
    }

    public override IEnumerable<Hypothesis> Wake(Moment moment, ProcessState process)
    {
        var place = Move(Places[process.Pid], Model.OnWaking, moment);
        var earliest = Model.Order == LevelOrder.WokenInFront ? 0 : moment.Step;
        return [With(process.Pid, place with { Arrival = new(earliest, moment.Step) })];
    }

    public override IEnumerable<Hypothesis> Block(Moment moment, ProcessState process) =>
        WithSliceLeft(Places[process.Pid], Model.AfterBlocking)
            .Select(place => With(process.Pid, place) with { IsMidSlice = false });

    // A kernel may count the tick against the running process before the boost, or after it. It need not count a
    // tick at which a higher level takes over.
    public override IEnumerable<Hypothesis> Tick(Moment moment) => moment.Tick == NextBoost
        ? [Charge(moment).Boost(moment), Boost(moment).Charge(moment)]
        : Charge(moment).Age(moment).Concat(Age(moment).Where(state => state.IsOutranked(moment)));

    public override IEnumerable<Hypothesis> Choose(Moment moment, ProcessState chosen)
    {
        var next = With(chosen.Pid, Places[chosen.Pid] with { Waited = 0 }) with { IsMidSlice = true };

        // Only giving way leaves the student a choice. If wrong preemptions did too, each would double the states.
        if (moment.Running is not { } loser || !IsMidSlice || loser == chosen
            || Places[chosen.Pid].Level >= Places[loser.Pid].Level)
        {
            return [next];
        }

        // Whoever is cut short may keep its place in the queue or go to the back, with or without a new slice.
        var place = Places[loser.Pid];
        place = Model.OnGivingWay == LevelChange.Same ? place : Move(place, Model.OnGivingWay, moment);
        return WithSliceLeft(place with { Arrival = place.Arrival with { High = moment.Step } }, SliceLeft.Either)
            .Select(each => next.With(loser.Pid, each));
    }

    public override IEnumerable<Violation> JudgeChoice(Moment moment, ProcessState chosen)
    {
        if (Places[chosen.Pid] is not { Level: { } level } place)
        {
            yield break;
        }

        var goesOn = IsMidSlice && chosen == moment.Running;
        var action = $"{chosen} (level {level}) {moment.Action(chosen)}"
            + (chosen == moment.Running && !IsMidSlice ? " after its slice had ended" : "");
        var best = moment.Runnable.Where(rival => rival != chosen && Places[rival.Pid].Level <= level)
            .MinBy(rival => (Places[rival.Pid].Level, Position(rival).High));
        if (best is not null && Places[best.Pid].Level < level && (Model.Preempts || !goesOn))
        {
            yield return new(
                Rule.Priority, $"{action}, but {best} (level {Places[best.Pid].Level}) was ready", best.Pid);
        }

        if (IsMidSlice && moment.Running is { } loser && !goesOn && Places[loser.Pid] is { Level: { } its } lost
            && (its <= level || !Model.Preempts))
        {
            yield return new(
                Rule.Turn,
                $"{loser} (level {its}) lost the CPU to {chosen} (level {level}) after {lost.Used} of the "
                    + $"{Model.Slices[its]} ticks of its slice",
                loser.Pid);
        }

        if (!goesOn && best is not null && Places[best.Pid].Level == level
            && Position(best).High < Position(chosen).Low)
        {
            var joined = Math.Min(Places[best.Pid].Arrival.High, place.Arrival.Low) / Moment.StepsInATick;
            yield return new(
                Rule.Order, $"{action}, but {best} had joined that level before it, at tick {joined}", best.Pid);
        }
    }

    private static IEnumerable<Place> WithSliceLeft(Place place, SliceLeft left) => left switch
    {
        SliceLeft.Whole => [place with { Used = 0 }],
        SliceLeft.Rest => [place],
        _ => [place with { Used = 0 }, place],
    };

    private bool IsOutranked(Moment moment) => moment.Running is { } running
        && moment.Runnable.Any(rival => Places[rival.Pid].Level < Places[running.Pid].Level);

    private Bounds Position(ProcessState process)
    {
        var arrival = Places[process.Pid].Arrival;
        return Model.Order switch
        {
            LevelOrder.ArrivalTick => new(arrival.Low / Moment.StepsInATick, arrival.High / Moment.StepsInATick),
            LevelOrder.Slot => Bounds.Exactly(process.Slot),
            LevelOrder.Any => default,
            _ => arrival,
        };
    }

    /// <summary>Puts a process at the back of a level. In a new level it has a new slice.</summary>
    private Place Move(Place place, LevelChange change, Moment moment) => new(
        place.Level is { } level ? Model.LevelAfter(change, level) : null, Bounds.Exactly(moment.Step))
    {
        Used = change == LevelChange.Same ? place.Used : 0,
    };

    private FeedbackHypothesis Charge(Moment moment)
    {
        if (moment.Running is not { Pid: var pid } || Places[pid] is not { Level: { } level } place)
        {
            return this with { IsMidSlice = false };
        }

        place = place with { Used = place.Used + 1 };
        if (place.Used >= Model.Slices[level])
        {
            var change = level == Model.Slices.Count - 1 ? Model.AfterBottom : Model.Demotion;
            return With(pid, Move(place, change, moment) with { Used = 0 }) with { IsMidSlice = false };
        }

        var requeued = WithSliceLeft(Move(place, LevelChange.Same, moment), Model.AfterBlocking).Last();
        return Model.RequeuesOnEveryTick
            ? With(pid, requeued) with { IsMidSlice = false }
            : With(pid, place);
    }

    /// <summary>Those that a boost moves may be in any order.</summary>
    private FeedbackHypothesis Boost(Moment moment) => this with
    {
        Places = Places.Select((pid, place) => moment.Processes.GetValueOrDefault(pid) switch
        {
            null => place,
            { IsWaiting: true } when !Model.BoostsWaiters => place,
            var other when other == moment.Running && !Model.BoostsRunning => place,
            var other when !Model.BoostsSleepers && !moment.Runnable.Contains(other) => place,
            _ => Move(place, Model.Boost, moment) with { Arrival = new(0, moment.Step) },
        }),
        NextBoost = NextBoost + Model.BoostPeriod,
        IsMidSlice = false,
    };

    private IEnumerable<FeedbackHypothesis> Age(Moment moment) => Model.Ageing is null
        ? [this]
        : moment.Processes.Values.Where(process => process.IsWaiting).Aggregate(
            (IEnumerable<FeedbackHypothesis>)[this],
            (states, process) => states.SelectMany(state => state.Age(moment, process.Pid)));

    /// <summary>Either the wait has just reached the kernel's limit, or the limit is higher.</summary>
    private IEnumerable<FeedbackHypothesis> Age(Moment moment, int pid)
    {
        if (Places[pid] is not { Level: > 0 and int level } place)
        {
            yield return this;
            yield break;
        }

        var waited = place.Waited + 1;
        var limit = Limits[level];
        if (waited < limit.Max)
        {
            var higher = limit with { Min = Math.Max(limit.Min, waited + 1) };
            yield return With(pid, place with { Waited = waited }) with { Limits = Limits.With(level, higher) };
        }

        if (waited >= limit.Min)
        {
            var known = new AgeingLimit(waited, waited);
            yield return With(pid, Move(place, LevelChange.Up, moment)) with { Limits = Limits.With(level, known) };
        }
    }

    private FeedbackHypothesis With(int pid, Place place) => this with { Places = Places.With(pid, place) };

    /// <summary>Where a process is. The level of one that existed before the log is not known.</summary>
    private readonly record struct Place(int? Level, Bounds Arrival)
    {
        /// <summary>The ticks that it has had of its slice.</summary>
        public int Used { get; init; }

        public int Waited { get; init; }
    }
}
