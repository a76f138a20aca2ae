using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Checking;

/// <summary>Replays the schedule of one CPU, and checks each decision against a policy.</summary>
/// <remarks>
/// A checker does not predict the schedule, since a policy often allows several. It follows what really happened, and
/// asks of each decision whether the policy allowed it in the state that had been reached. So one wrong decision is
/// reported once, and does not make the later ones wrong too. This class keeps that state, and checks the priority
/// between queues. A <see cref="QueueChecker"/> for each queue checks the order and the turns within it.
/// </remarks>
internal sealed class ScheduleChecker(QueuesModel policy, Tolerance tolerance)
{
    private readonly QueueChecker[] queues = [.. policy.Queues.Select(queue => Create(queue, tolerance.IsLenient))];
    private readonly Dictionary<int, ProcessState> processes = [];
    private readonly Dictionary<int, int> arrivalsBeforeTick = [];
    private readonly Dictionary<int, int> firstLevels = [];
    private readonly List<Violation> violations = [];
    private ProcessState? running;
    private int? previousSlot;
    private int now;
    private int arrivals;
    private int idleTicks;

    // A tick has come, and it is not yet known whether it takes the CPU from the running process.
    private bool tickIsUndecided;

    // The CPU was last given up between two ticks, so the next turn starts with part of a tick.
    private bool isMidTick;

    /// <summary>The decisions that the policy does not allow, in order.</summary>
    public static IReadOnlyList<Violation> Check(
        QueuesModel policy, IReadOnlyList<ScheduleEvent> schedule, Tolerance tolerance)
    {
        var checker = new ScheduleChecker(policy, tolerance) { now = schedule.Count > 0 ? schedule[0].Tick : 0 };
        foreach (var next in schedule)
        {
            checker.AdvanceTo(next.Tick);
            checker.Apply(next);
        }

        return checker.violations.ConvertAll(violation => violation.WithTurnLength(schedule));
    }

    private static QueueChecker Create(RunQueue queue, bool lenient) => queue.Discipline switch
    {
        Discipline.RoundRobin or Discipline.RoundRobinBackwards => new RoundRobinChecker(queue, lenient),
        Discipline.Fifo => new FifoChecker(queue, lenient),
        Discipline.LowestRatio or Discipline.RatioInTenths or Discipline.RatioWithZeroAsUnset =>
            new LowestRatioChecker(queue, lenient),
        _ => new RankedChecker(queue, lenient),
    };

    private void AdvanceTo(int tick)
    {
        while (now < tick)
        {
            CheckKeep();
            now++;
            arrivalsBeforeTick[now] = arrivals;
            running?.ChargeTick();
            tickIsUndecided = running is not null;
            isMidTick = false;

            // A wake-up and a tick can arrive together, so one tick may find the CPU still idle.
            var waiting = running is null ? processes.Values.FirstOrDefault(process => process.IsWaiting) : null;
            idleTicks = waiting is null ? 0 : idleTicks + 1;
            if (waiting is not null && idleTicks == 2)
            {
                Report(new(Rule.Progress, $"nothing ran, but {waiting} was runnable", waiting.Pid), waiting, now - 1);
            }
        }
    }

    private void Apply(ScheduleEvent next)
    {
        if (next.Kind == EventKind.Fork)
        {
            firstLevels[next.Pid] = policy.ChildInheritsLevel ? processes[next.Value].Level : 0;
            return;
        }

        if (next.Kind == EventKind.Create)
        {
            Create(next);
            return;
        }

        if (next.Kind == EventKind.Call && next.Name != policy.LoweredBy)
        {
            return;
        }

        var process = processes[next.Pid];
        if (next.Kind is not (EventKind.Wake or EventKind.Preempt))
        {
            CheckKeep();
        }

        switch (next.Kind)
        {
            case EventKind.Dispatch:
                Dispatch(process);
                break;
            case EventKind.Preempt:
                Preempt(process);
                break;
            case EventKind.Wake:
                process.Level = policy.WakesAtTop ? 0 : process.Level;
                Enqueue(process, EventKind.Wake);
                break;
            case EventKind.Nice or EventKind.Call when queues.Length > 1:
                var level = next.Kind == EventKind.Nice ? next.Value : process.Level + 1;
                process.Level = Math.Min(level, queues.Length - 1);
                queues[process.Level].Join(now);
                break;
            case EventKind.Sleep:
                GiveUpCpu();
                break;
            case EventKind.Exit:
                GiveUpCpu();
                processes.Remove(process.Pid);
                break;
        }
    }

    private void GiveUpCpu()
    {
        running = null;
        isMidTick = true;
    }

    private void Create(ScheduleEvent creation)
    {
        var background = tolerance.Backgrounds.GetValueOrDefault(creation.Pid)
            ?? new ProcessBackground($"pid {creation.Pid}", Bounds.Exactly(now), Bounds.Exactly(0));
        var process = new ProcessState(creation.Pid, creation.Value, background)
        {
            Level = firstLevels.GetValueOrDefault(creation.Pid),
        };
        processes[process.Pid] = process;
        if (background.IsAsleep)
        {
            return;
        }

        Enqueue(process, EventKind.Create);

        // A fork that took several ticks may have finished in any of them.
        if (background.Created.Low < now
            && arrivalsBeforeTick.TryGetValue(background.Created.Low + 1, out var earliest))
        {
            process.Arrival = process.Arrival with { Low = earliest };
        }
    }

    private void Enqueue(ProcessState process, EventKind reason)
    {
        process.ArrivedBy = reason;
        arrivals++;
        process.Arrival = Bounds.Exactly(arrivals);
        process.IsWaiting = true;
        process.WaitingSince = now;
    }

    private void Dispatch(ProcessState process)
    {
        if (!process.IsWaiting)
        {
            Report(new(Rule.Progress, $"{process} ran, but it was not runnable", process.Pid), process, now);
        }

        process.IsWaiting = false;
        Report(policy.Preempts || isMidTick ? CheckPriority(process, "ran") : null, process, now);
        Report(queues[process.Level].Dispatch(DecisionOn(process), previousSlot, isMidTick), process, now);
        process.WasInterrupted = false;
        running = process;
        previousSlot = process.Slot;
        idleTicks = 0;
    }

    private void Preempt(ProcessState process)
    {
        var queue = queues[process.Level];
        var isOutranked = CheckPriority(process, "ran") is not null;
        if (!isOutranked)
        {
            Report(queue.Preempt(DecisionOn(process)), process, now);
        }

        isMidTick |= !tickIsUndecided;
        tickIsUndecided = false;
        running = null;

        // A process whose turn a higher queue cut short may keep its place in its own queue, or go to the back.
        var place = process.Arrival.Low;
        Enqueue(process, EventKind.Preempt);
        if (tolerance.IsLenient && isOutranked && now < queue.QuantumEnd)
        {
            process.WasInterrupted = true;
            process.Arrival = process.Arrival with { Low = place };
        }
    }

    /// <summary>Checks a tick that has left the running process on the CPU, unless that has been done.</summary>
    private void CheckKeep()
    {
        if (!tickIsUndecided || running is null)
        {
            return;
        }

        tickIsUndecided = false;
        var queue = queues[running.Level];
        if (CheckPriority(running, "kept the CPU") is not { } outranked)
        {
            Report(queue.Keep(DecisionOn(running)), running, now);
        }
        else if (policy.Preempts && (!tolerance.IsLenient || now > queue.QuantumEnd))
        {
            // A student may let the quantum finish. A quantum that is one tick too long breaks another rule.
            Report(outranked, running, now);
        }
    }

    private Violation? CheckPriority(ProcessState process, string action)
    {
        var higher = processes.Values.Where(other => other.IsWaiting && other.Level < process.Level);
        if (higher.MinBy(other => other.Level) is not { } best)
        {
            return null;
        }

        return new Violation(
            Rule.Priority,
            $"{process} ({policy.Queues[process.Level].Name}) {action}, but {best} ({policy.Queues[best.Level].Name}) "
                + $"had been runnable since tick {best.WaitingSince}",
            best.Pid);
    }

    private Decision DecisionOn(ProcessState subject) => new(
        now,
        subject,
        [.. processes.Values.Where(other => other.IsWaiting && other != subject && other.Level == subject.Level)]);

    private void Report(Violation? violation, ProcessState subject, int tick)
    {
        if (violation is not null)
        {
            violations.Add(violation with { Tick = tick, Queue = subject.Level });
        }
    }
}
