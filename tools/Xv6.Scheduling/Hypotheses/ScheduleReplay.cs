using Xv6.Scheduling.Checking;
using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Hypotheses;

/// <summary>Finds the first decision in a scenario's schedule that no correct kernel would have made.</summary>
/// <remarks>
/// Levels and virtual times cannot be seen from outside, and an assignment leaves some things to the student, such as
/// the phase of a boost. So the replay keeps every state that a correct kernel could be in. A decision removes those
/// that would not have made it. That infers the student's choices, and holds the kernel to them from then on. The
/// first wrong tick is the one that removes the last state.
/// </remarks>
internal sealed class ScheduleReplay(
    IEnumerable<Hypothesis> initial, Tolerance tolerance, Func<Violation, bool> isJudged)
{
    // An assumption that fails again within this many ticks was probably never true.
    private const int TicksToConfirm = 16;

    private readonly Moment moment = new();
    private List<Hypothesis> hypotheses = [.. initial];
    private Violation? first;
    private int idleTicks;

    // The decision that could not be explained without an assumption.
    private Violation? doubt;

    /// <param name="model">Any but a lottery, which has no wrong decisions.</param>
    /// <param name="schedule">What happened.</param>
    /// <param name="tolerance">What is known of the processes.</param>
    /// <param name="isJudged">Whether a violation counts. The replay goes on past those that do not.</param>
    public static Violation? FirstViolation(
        PolicyModel model, IReadOnlyList<ScheduleEvent> schedule, Tolerance tolerance, Func<Violation, bool> isJudged)
    {
        if (model is QueuesModel queues)
        {
            return ScheduleChecker.Check(queues, schedule, tolerance).FirstOrDefault(isJudged);
        }

        var initial = model switch
        {
            FeedbackModel feedback => FeedbackHypothesis.Initial(feedback),
            PriorityModel priority => PriorityHypothesis.Initial(priority),
            VirtualTimeModel virtualTime => VirtualTimeHypothesis.Initial(virtualTime),
            _ => throw new ArgumentException("This model does not say who runs next.", nameof(model)),
        };
        var replay = new ScheduleReplay(initial, tolerance, isJudged);
        foreach (var next in schedule.TakeWhile(_ => replay.first is null))
        {
            replay.AdvanceTo(next.Tick);
            replay.Apply(next);
        }

        return replay.first;
    }

    private void AdvanceTo(int tick)
    {
        while (moment.Tick < tick)
        {
            Keep(hypothesis => hypothesis.JudgeGoingOn(moment));
            var waiting = moment.Running is { IsWaiting: false } ? null : moment.Runnable.FirstOrDefault();
            idleTicks = waiting is null ? 0 : idleTicks + 1;
            if (idleTicks == 2)
            {
                Keep(_ => [new(Rule.Progress, $"nothing ran, but {waiting} was runnable", waiting!.Pid)]);
            }

            moment.Running = waiting is null ? moment.Running : null;
            moment.Step = (moment.Tick + 1) * Moment.StepsInATick;
            moment.IsStartOfTick = true;
            Follow(hypothesis => hypothesis.Tick(moment));
        }
    }

    private void Apply(ScheduleEvent next)
    {
        if (next.Kind == EventKind.Preempt)
        {
            Enqueue(moment.Processes[next.Pid]);
            return;
        }

        if (next.Kind is EventKind.Dispatch or EventKind.Keep)
        {
            Choose(moment.Processes[next.Pid]);
            return;
        }

        Keep(hypothesis => hypothesis.JudgeGoingOn(moment));
        moment.Step++;
        switch (next.Kind)
        {
            case EventKind.Fork:
                moment.Forks[next.Pid] = moment.Step;
                Follow(hypothesis => hypothesis.Fork(moment, moment.Processes[next.Value], next.Pid));
                break;
            case EventKind.Create:
                Create(next.Pid, slot: next.Value);
                break;
            case EventKind.Wake:
                Follow(hypothesis => hypothesis.Wake(moment, moment.Processes[next.Pid]));
                Enqueue(moment.Processes[next.Pid]);
                break;
            case EventKind.Call:
                Follow(hypothesis => hypothesis.Call(moment, moment.Processes[next.Pid], next.Name!, next.Value));
                break;
            case EventKind.Sleep or EventKind.Exit:
                Follow(hypothesis => hypothesis.Block(moment, moment.Processes[next.Pid]));
                moment.Running = null;
                break;
        }

        if (next.Kind == EventKind.Exit)
        {
            moment.Processes.Remove(next.Pid);
        }
    }

    private void Create(int pid, int slot)
    {
        var process = new ProcessState(pid, slot, tolerance.Backgrounds[pid]);
        Follow(hypothesis => hypothesis.Create(moment, process));
        moment.Processes[pid] = process;
        if (!tolerance.Backgrounds[pid].IsAsleep)
        {
            Enqueue(process);
        }
    }

    private void Choose(ProcessState chosen)
    {
        if (!moment.Runnable.Contains(chosen))
        {
            Keep(_ => [new(Rule.Progress, $"{chosen} ran, but it was not runnable", chosen.Pid)]);
        }

        Keep(hypothesis => hypothesis.JudgeChoice(moment, chosen));
        moment.Step++;
        Follow(hypothesis => hypothesis.Choose(moment, chosen));
        chosen.IsWaiting = false;
        moment.Running = chosen;
        moment.IsStartOfTick = false;
    }

    private void Enqueue(ProcessState process)
    {
        process.IsWaiting = true;
        process.WaitingSince = moment.Tick;
        process.Arrival = Bounds.Exactly(moment.Step);
    }

    private void Follow(Func<Hypothesis, IEnumerable<Hypothesis>> successors) =>
        hypotheses = [.. hypotheses.SelectMany(successors).Distinct()];

    /// <summary>Keeps the hypotheses under which no rule is broken. The first of them is the likeliest.</summary>
    private void Keep(Func<Hypothesis, IEnumerable<Violation>> judge)
    {
        var left = hypotheses.FindAll(hypothesis => !judge(hypothesis).Any(isJudged));
        if (hypotheses is [var likeliest, ..] && left.TrueForAll(hypothesis => hypothesis.Assumption != "")
            && judge(likeliest).FirstOrDefault(isJudged) is { } violation)
        {
            violation = violation with { Tick = moment.Tick };
            doubt = likeliest.Assumption == "" ? violation : doubt;
            first = left.Count == 0 ? Explain(violation, likeliest.Assumption) : null;
        }

        hypotheses = left;
    }

    private Violation Explain(Violation last, string assumption)
    {
        if (doubt is { } earlier && last.Tick - earlier.Tick < TicksToConfirm && assumption != "")
        {
            var remark = $"{assumption} would explain that, but not tick {last.Tick}";
            return earlier with { Explanation = $"{earlier.Explanation} ({remark})" };
        }

        return assumption == ""
            ? last
            : last with { Explanation = $"{last.Explanation} (until then, the schedule fits {assumption})" };
    }
}
