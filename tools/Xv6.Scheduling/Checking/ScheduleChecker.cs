using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Checking;

/// <summary>Replays the schedule of one CPU, and holds each decision to a policy.</summary>
/// <remarks>After a wrong decision it follows what really happened, so that one fault does not count as many.</remarks>
internal sealed class ScheduleChecker
{
    private readonly PolicyModel policy;
    private readonly Tolerance tolerance;
    private readonly QueueChecker[] queues;
    private readonly Dictionary<int, ProcessState> processes = [];
    private readonly Dictionary<int, int> arrivalsBeforeTick = [];
    private readonly List<Violation> violations = [];
    private ProcessState? running;
    private int? previousSlot;
    private int now,
        arrivals,
        idleTicks;
    private bool tickIsUndecided,
        midTick;

    private ScheduleChecker(PolicyModel policy, Tolerance tolerance)
    {
        this.policy = policy;
        this.tolerance = tolerance;
        queues = [.. policy.Queues.Select(queue => QueueChecker.For(queue, tolerance.IsLenient))];
    }

    /// <summary>The decisions that the policy does not allow, in order.</summary>
    public static IReadOnlyList<Violation> Check(
        PolicyModel policy, IReadOnlyList<ScheduleEvent> schedule, Tolerance tolerance)
    {
        var checker = new ScheduleChecker(policy, tolerance) { now = schedule.Count > 0 ? schedule[0].Tick : 0 };
        foreach (var happening in schedule)
        {
            checker.AdvanceTo(happening.Tick);
            checker.Apply(happening);
        }

        return checker.violations;
    }

    private void AdvanceTo(int tick)
    {
        while (now < tick)
        {
            JudgeKeep();
            arrivalsBeforeTick[++now] = arrivals;
            running?.Charge();
            (tickIsUndecided, midTick) = (running is not null, false);

            // A wake-up and a tick can arrive together, so one tick may find the CPU still idle.
            var waiting = running is null ? processes.Values.FirstOrDefault(process => process.IsWaiting) : null;
            idleTicks = waiting is null ? 0 : idleTicks + 1;
            if (idleTicks == 2)
            {
                Report(
                    new Violation(Rule.Progress, $"nothing ran, but {waiting} was runnable", waiting!.Pid),
                    waiting,
                    now - 1);
            }
        }
    }

    private void Apply(ScheduleEvent happening)
    {
        if (happening.Kind == EventKind.Create)
        {
            Create(happening);
            return;
        }

        var process = processes[happening.Pid];
        if (happening.Kind is not (EventKind.Wake or EventKind.Preempt))
        {
            JudgeKeep();
        }

        switch (happening.Kind)
        {
            case EventKind.Dispatch:
                Dispatch(process);
                break;
            case EventKind.Preempt:
                Preempt(process);
                break;
            case EventKind.Wake:
                Enqueue(process);
                break;
            case EventKind.Nice:
                process.Level = happening.Value;
                if (queues.Length > 1)
                {
                    QueueOf(process).Join(now);
                }

                break;
            case EventKind.Sleep:
                (running, midTick) = (null, true);
                break;
            case EventKind.Exit:
                (running, midTick) = (null, true);
                processes.Remove(process.Pid);
                break;
        }
    }

    private void Create(ScheduleEvent creation)
    {
        var background = tolerance.Backgrounds.GetValueOrDefault(creation.Pid)
            ?? new ProcessBackground($"pid {creation.Pid}", Bounds.Exactly(now), Bounds.Exactly(0));
        var process = processes[creation.Pid] = new ProcessState(creation.Pid, creation.Value, background);
        if (background.IsAsleep)
        {
            return;
        }

        Enqueue(process);

        // A fork that took several ticks may have finished in any of them.
        if (
            background.Created.Low < now
            && arrivalsBeforeTick.TryGetValue(background.Created.Low + 1, out var earliest))
        {
            process.Arrival = process.Arrival with { Low = earliest };
        }
    }

    private void Enqueue(ProcessState process)
    {
        process.Arrival = Bounds.Exactly(++arrivals);
        (process.IsWaiting, process.WaitingSince) = (true, now);
    }

    private void Dispatch(ProcessState process)
    {
        if (!process.IsWaiting)
        {
            Report(new Violation(Rule.Progress, $"{process} ran, but it was not runnable", process.Pid), process, now);
        }

        process.IsWaiting = false;
        Report(Outranked(process, "ran"), process, now);
        Report(QueueOf(process).Dispatch(DecisionOn(process), previousSlot, midTick), process, now);
        (running, previousSlot, process.WasInterrupted, idleTicks) = (process, process.Slot, false, 0);
    }

    private void Preempt(ProcessState process)
    {
        var (queue, place) = (QueueOf(process), process.Arrival.Low);
        var outranked = Outranked(process, "ran") is not null;
        Report(outranked ? null : queue.Preempt(DecisionOn(process)), process, now);
        midTick |= !tickIsUndecided;
        (running, tickIsUndecided) = (null, false);

        Enqueue(process);
        if (tolerance.IsLenient && outranked && now < queue.QuantumEnd)
        {
            process.WasInterrupted = true;
            process.Arrival = process.Arrival with { Low = place };
        }
    }

    /// <summary>Judges a tick that has left the running process where it was, unless that has been done.</summary>
    private void JudgeKeep()
    {
        if (!tickIsUndecided || running is null)
        {
            return;
        }

        // A student may let the quantum finish. Whether that is one tick too long is for its own queue to say.
        var queue = QueueOf(running);
        var outranked = Outranked(running, "kept the CPU");
        tickIsUndecided = false;
        if (outranked is null)
        {
            Report(queue.Keep(DecisionOn(running)), running, now);
        }
        else if (!tolerance.IsLenient || now > queue.QuantumEnd)
        {
            Report(outranked, running, now);
        }
    }

    private Violation? Outranked(ProcessState process, string action)
    {
        string Level(ProcessState process) => policy.Queues[Rank(process)].Name;
        var better = processes.Values.Where(other => other.IsWaiting && Rank(other) < Rank(process)).MinBy(Rank);
        return better is null
            ? null
            : new Violation(
                Rule.Priority,
                $"{process} ({Level(process)}) {action}, but {better} ({Level(better)}) had been runnable since tick "
                    + $"{better.WaitingSince}",
                better.Pid);
    }

    private int Rank(ProcessState process) => Math.Min(process.Level, queues.Length - 1);

    private QueueChecker QueueOf(ProcessState process) => queues[Rank(process)];

    private Decision DecisionOn(ProcessState subject) =>
        new(
            now,
            subject,
            [.. processes.Values.Where(other => other.IsWaiting && other != subject && Rank(other) == Rank(subject))]);

    private void Report(Violation? violation, ProcessState subject, int tick)
    {
        if (violation is not null)
        {
            violations.Add(violation with { Tick = tick, Queue = Rank(subject) });
        }
    }
}
