using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Hypotheses;

/// <summary>A state of a priority scheduler.</summary>
/// <remarks>
/// Equals may take their turns in any order, so long as none gets two while another waits. A better process may
/// disturb the order, since many kernels keep one position in the table for all priorities.
/// </remarks>
/// <param name="Model">The policy.</param>
/// <param name="AgesAtChoice">Whether priorities age when a process is chosen, and not on the tick.</param>
internal sealed record PriorityHypothesis(PriorityModel Model, bool AgesAtChoice) : Hypothesis
{
    private ValueList<Standing> Standings { get; init; } = new(Moment.MostProcesses, default);

    /// <summary>The ticks that the running process has had of its turn.</summary>
    private int Used { get; init; }

    /// <summary>Whether the running process has just lowered itself below a ready one.</summary>
    private bool MustYield { get; init; }

    public static IEnumerable<Hypothesis> Initial(PriorityModel model) => model.Ageing is null
        ? [new PriorityHypothesis(model, false)]
        : [new PriorityHypothesis(model, false), new PriorityHypothesis(model, true)];

    public override IEnumerable<Hypothesis> Fork(Moment moment, ProcessState parent, int child) =>
        [With(child, Model.Priority.IsInherited ? Standings[parent.Pid].Priority : Model.Priority.Default)];

    // What ageing has done to a process before the log began is not known.
    public override IEnumerable<Hypothesis> Create(Moment moment, ProcessState process) =>
        [moment.Forks.ContainsKey(process.Pid) || Model.Ageing is not null
            ? this
            : With(process.Pid, Model.Priority.Default)];

    public override IEnumerable<Hypothesis> Wake(Moment moment, ProcessState process) =>
        [Model.WakesWithDefault ? With(process.Pid, Model.Priority.Default) : this];

    public override IEnumerable<Hypothesis> Block(Moment moment, ProcessState process) =>
        [this with { MustYield = false }];

    public override IEnumerable<Hypothesis> Call(Moment moment, ProcessState caller, string call, int argument)
    {
        var isLogged = caller == moment.Running;
        if (call != Model.Priority.SetBy || (!isLogged && Model.Ageing is not null))
        {
            return [this];
        }

        var next = With(
            caller.Pid, Model.Priority.After(call, argument, Standings[caller.Pid].Priority ?? Model.Priority.Default));
        var hasFallenBehind = isLogged && Better(moment, caller) is null && next.Better(moment, caller) is not null;
        next = next with { MustYield = hasFallenBehind && Model.YieldsAtOnce };

        // The caller may have yielded and been chosen again, which cannot be seen.
        return AgesAtChoice && next.Better(moment, caller) is null ? [next, next.Age(moment, caller)] : [next];
    }

    public override IEnumerable<Hypothesis> Tick(Moment moment) =>
        [(AgesAtChoice ? this : Age(moment, moment.Running)) with { Used = Used + 1, MustYield = false }];

    public override IEnumerable<Hypothesis> Choose(Moment moment, ProcessState chosen)
    {
        if (GoesOn(moment, chosen))
        {
            return [this];
        }

        // A turn that starts in the middle of a tick may be too short to count.
        var standings = Standings.Select((pid, standing) =>
            pid == chosen.Pid ? standing with { LastTurn = moment.IsStartOfTick ? moment.Step : null }
            : Rank(pid) == Rank(chosen.Pid) ? standing
            : standing with { LastTurn = null });
        var next = this with { Standings = standings, Used = 0, MustYield = false };
        return [AgesAtChoice ? next.Age(moment, chosen) : next];
    }

    public override IEnumerable<Violation> JudgeChoice(Moment moment, ProcessState chosen)
    {
        var action = $"{Show(chosen)} {moment.Action(chosen)}";
        var staysAtItsPriority = moment.Running is { } last && Rank(last.Pid) == Rank(chosen.Pid);
        if (Better(moment, chosen) is { } better && (Model.Preempts || !staysAtItsPriority))
        {
            yield return new(Rule.Priority, $"{action}, but {Show(better)} was ready", better.Pid);
        }

        if (moment is { IsStartOfTick: true, Running: { } loser } && loser != chosen && GoesOn(moment, loser)
            && Rank(loser.Pid) <= Rank(chosen.Pid))
        {
            yield return new(
                Rule.Turn, $"{loser} lost the CPU after {Used} of the {Model.Quantum} ticks of a turn", loser.Pid);
        }

        var passedOver = moment.Runnable
            .Where(rival => rival != chosen && Rank(rival.Pid) == Rank(chosen.Pid))
            .Where(rival => rival.Arrival.High < Standings[chosen.Pid].LastTurn)
            .MinBy(rival => rival.Arrival.High);
        if (passedOver is not null && Model.EqualsTakeTurns && !GoesOn(moment, chosen))
        {
            yield return new(
                Rule.Order,
                $"{action} for a second turn, but {passedOver} has the same priority and had waited since tick "
                    + $"{passedOver.WaitingSince}",
                passedOver.Pid);
        }
    }

    public override IEnumerable<Violation> JudgeGoingOn(Moment moment) =>
        MustYield && moment.Running is { } caller && Better(moment, caller) is { } better
            ? [new(Rule.Turn, $"{Show(caller)} went on after it had lowered itself below {Show(better)}", better.Pid)]
            : [];

    private bool GoesOn(Moment moment, ProcessState process) => process == moment.Running && Used < Model.Quantum;

    private int? Rank(int pid) => Standings[pid].Priority is { } priority ? Model.Rank(priority) : null;

    private ProcessState? Better(Moment moment, ProcessState process) =>
        moment.Runnable.Where(rival => Rank(rival.Pid) < Rank(process.Pid)).MinBy(rival => Rank(rival.Pid));

    private string Show(ProcessState process) => $"{process} (priority {Standings[process.Pid].Priority})";

    private PriorityHypothesis Age(Moment moment, ProcessState? runner) => Model.Ageing is not { } ageing
        ? this
        : moment.Runnable.Where(process => Rank(process.Pid) is not null).Aggregate(this, (state, process) =>
        {
            var change = Model.Rank(process == runner ? ageing.Running : -ageing.Waiting);
            var priority = Standings[process.Pid].Priority!.Value + change;
            return state.With(process.Pid, Math.Clamp(priority, Model.Priority.Min, Model.Priority.Max));
        });

    private PriorityHypothesis With(int pid, int? priority) =>
        this with { Standings = Standings.With(pid, new(priority, LastTurn: null)) };

    /// <summary>A process's priority, and the step at which its last turn among its present equals began.</summary>
    private readonly record struct Standing(int? Priority, int? LastTurn);
}
