using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Hypotheses;

/// <summary>A state of a scheduler that runs the least virtual time, such as a stride scheduler.</summary>
/// <remarks>Only differences matter, so the global time counts from zero at the start of the log.</remarks>
/// <param name="Model">The policy.</param>
/// <param name="OwnCharge">When this kernel adds to a process's time.</param>
/// <param name="GlobalCharge">When it adds to the global time.</param>
/// <param name="RunCount">When it adds to a process's running time.</param>
internal sealed record VirtualTimeHypothesis(
    VirtualTimeModel Model, ChargeTime OwnCharge, ChargeTime GlobalCharge, ChargeTime RunCount) : Hypothesis
{
    private ValueList<Account> Accounts { get; init; } = new(Moment.MostProcesses, default);

    private long Global { get; init; }

    /// <summary>The ticks that the running process has had of its turn.</summary>
    private int Used { get; init; }

    public static IEnumerable<Hypothesis> Initial(VirtualTimeModel model) =>
        from own in model.ChargedAt
        from global in model.ChargedAt
        from runs in model.ChargedAt
        select new VirtualTimeHypothesis(model, own, global, runs);

    // A kernel may give the child its time at the start of the fork, or at the end.
    public override IEnumerable<Hypothesis> Fork(Moment moment, ProcessState parent, int child)
    {
        var account = new Account(Model.Weight.OfChild(Accounts[parent.Pid].Weight), null);
        return [With(child, account), With(child, account with { Time = Join(moment, Model.Newcomer, 0) })];
    }

    public override IEnumerable<Hypothesis> Create(Moment moment, ProcessState process)
    {
        var account = moment.Forks.ContainsKey(process.Pid)
            ? Accounts[process.Pid] with { Time = Accounts[process.Pid].Time ?? Join(moment, Model.Newcomer, 0) }
            : new(Model.Weight.Default, Model.Newcomer == JoinsAt.Minimum ? 0 : null);
        return [With(process.Pid, account)];
    }

    public override IEnumerable<Hypothesis> Wake(Moment moment, ProcessState process) =>
        [WithTime(process.Pid, Join(moment, Model.Sleeper, Accounts[process.Pid].Time))];

    // While a process that is to keep its distance sleeps, its account holds that distance.
    public override IEnumerable<Hypothesis> Block(Moment moment, ProcessState process)
    {
        var charged = Charge(moment, process, ChargeTime.EndOfTurn);
        if (Model.Sleeper != JoinsAt.SameDistance)
        {
            return [charged];
        }

        var time = charged.Accounts[process.Pid].Time;
        var withoutIt = GlobalCharge == ChargeTime.EndOfTurn ? GlobalStep(moment, process, isBlocked: true) : 0;
        return
        [
            charged.WithTime(process.Pid, time - charged.Global),
            charged.WithTime(process.Pid, time - Global),
            charged.WithTime(process.Pid, time - Global) with { Global = Global + withoutIt },
        ];
    }

    public override IEnumerable<Hypothesis> Call(Moment moment, ProcessState caller, string call, int argument)
    {
        var old = Accounts[caller.Pid];
        var account = old with { Weight = Model.Weight.After(call, argument, old.Weight) };
        if (!Model.Rescales || old.Time is not { } time)
        {
            return [With(caller.Pid, account)];
        }

        var factor = (double)Model.Step(account.Weight) / Math.Max(Model.Step(old.Weight), 1);
        var distance = (time - Global) * Model.Rescaling switch
        {
            Rescaling.OldOverNew => 1 / factor,
            Rescaling.WholeQuotient => Math.Floor(factor),
            _ => factor,
        };
        double[] roundings = [Math.Floor(distance), Math.Ceiling(distance)];
        return roundings.Select(rounded => With(caller.Pid, account with { Time = Global + (long)rounded }));
    }

    public override IEnumerable<Hypothesis> Tick(Moment moment) =>
    [
        moment.Running is { } running && Used + 1 >= Model.Quantum
            ? Charge(moment, running, ChargeTime.Tick).Charge(moment, running, ChargeTime.EndOfTurn) with
            {
                Used = Model.Quantum,
            }
            : this with { Used = Used + 1 },
    ];

    public override IEnumerable<Hypothesis> Choose(Moment moment, ProcessState chosen) =>
        [GoesOn(moment, chosen) ? this : Charge(moment, chosen, ChargeTime.Choice) with { Used = 0 }];

    public override IEnumerable<Violation> JudgeChoice(Moment moment, ProcessState chosen)
    {
        if (GoesOn(moment, chosen))
        {
            yield break;
        }

        if (moment is { IsStartOfTick: true, Running: { } loser } && GoesOn(moment, loser))
        {
            yield return new(
                Rule.Turn, $"{loser} lost the CPU after {Used} of the {Model.Quantum} ticks of a turn", loser.Pid);
        }

        var action = $"{chosen} {moment.Action(chosen)}";
        var rivals = moment.Runnable.Where(rival => rival != chosen && Rank(rival) is not null).ToList();
        if (rivals.MinBy(Rank) is { } least && Rank(chosen) - Rank(least) is > 0 and var lead)
        {
            yield return new(Rule.Priority, $"{action}, but the {Model.Noun} of {least} was {lead} less", least.Pid);
        }

        foreach (var rival in rivals.Where(rival => Rank(rival) == Rank(chosen)))
        {
            var tie = Model.Ties.Select(by => (By: by, Lead: Key(moment, chosen, by) - Key(moment, rival, by)))
                .FirstOrDefault(each => each.Lead != 0);
            if (tie.Lead > 0)
            {
                var reason = tie.By switch
                {
                    TieBreak.RunningTime => "had run for less",
                    TieBreak.Pid => "a lower pid",
                    _ => "an earlier slot",
                };
                yield return new(
                    Rule.Order, $"{action}, but {rival} had the same {Model.Noun} and {reason}", rival.Pid);
            }
        }
    }

    private bool GoesOn(Moment moment, ProcessState process) => process == moment.Running && Used < Model.Quantum;

    private long? Rank(ProcessState process) => Accounts[process.Pid].Time * (Model.GreatestRuns ? -1 : 1);

    private int Key(Moment moment, ProcessState process, TieBreak by) => by switch
    {
        TieBreak.RunningTime => Accounts[process.Pid].Runs,
        TieBreak.Pid => moment.Forks.GetValueOrDefault(process.Pid, process.Slot - Moment.MostProcesses),
        _ => process.Slot,
    };

    private long? Join(Moment moment, JoinsAt rule, long? own)
    {
        var minimum = moment.Runnable.Min(process => Accounts[process.Pid].Time);
        return rule switch
        {
            JoinsAt.Global => Global,
            JoinsAt.SameDistance => Global + (Model.NegatesDistance ? -own : own),
            JoinsAt.Minimum => minimum ?? 0,
            JoinsAt.AtLeastMinimum when own < minimum => minimum,
            _ => own,
        };
    }

    /// <summary>Adds whatever this kernel adds at this point of a process's turn.</summary>
    private VirtualTimeHypothesis Charge(Moment moment, ProcessState process, ChargeTime when)
    {
        var account = Accounts[process.Pid];
        account = account with
        {
            Time = account.Time + (when == OwnCharge ? Model.Step(account.Weight) : 0),
            Runs = account.Runs + (when == RunCount ? 1 : 0),
        };
        var step = when == GlobalCharge ? GlobalStep(moment, process, isBlocked: false) : 0;
        return With(process.Pid, account) with { Global = Global + step };
    }

    private int GlobalStep(Moment moment, ProcessState runner, bool isBlocked)
    {
        var counted = Model.GlobalWeight switch
        {
            GlobalWeight.SleepersToo => moment.Processes.Values,
            GlobalWeight.RunningOnly => [runner],
            _ when isBlocked || Model.GlobalWeight == GlobalWeight.WaitersOnly => moment.Runnable.Except([runner]),
            _ => moment.Runnable,
        };
        var weight = counted.Sum(process => Accounts[process.Pid].Weight);

        // A scenario's parent has two ancestors, which are asleep.
        weight += Model.GlobalWeight == GlobalWeight.SleepersToo ? 2 * Model.Weight.Default : 0;
        return weight == 0 ? 0 : Model.GlobalSteps * Model.StepOfAll(weight);
    }

    private VirtualTimeHypothesis WithTime(int pid, long? time) => With(pid, Accounts[pid] with { Time = time });

    private VirtualTimeHypothesis With(int pid, Account account) =>
        this with { Accounts = Accounts.With(pid, account) };

    /// <summary>
    /// The time of a process that existed before the log may be unknown. It can then run at any point.
    /// </summary>
    private readonly record struct Account(int Weight, long? Time)
    {
        public int Runs { get; init; }
    }
}
