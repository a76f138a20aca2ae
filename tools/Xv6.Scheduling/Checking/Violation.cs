using Xv6.Scheduling.Traces;

namespace Xv6.Scheduling.Checking;

/// <summary>The rules of a policy, which a rubric can mark separately.</summary>
internal enum Rule
{
    /// <summary>Who runs next, within a queue or among equals.</summary>
    Order,

    /// <summary>How long a turn lasts.</summary>
    Turn,

    /// <summary>A higher queue, a better priority or a lower virtual time goes first.</summary>
    Priority,

    /// <summary>No CPU idles while there is work, and nothing runs that cannot.</summary>
    Progress,
}

/// <summary>A turn, by its process and the tick at which it began.</summary>
internal sealed record LongTurn(int Pid, string Name, int Began);

/// <summary>A scheduling decision that the policy does not allow.</summary>
/// <param name="Rule">The rule that it breaks.</param>
/// <param name="Explanation">Why, in a student's terms.</param>
/// <param name="ExpectedPid">The pid that should have had the CPU.</param>
/// <param name="ExpectedTicks">For how long it should have, as far as that is certain.</param>
internal sealed record Violation(Rule Rule, string Explanation, int ExpectedPid, int ExpectedTicks = 1)
{
    public int Tick { get; init; }

    /// <summary>The index of the queue of the process that the decision was about.</summary>
    public int Queue { get; init; }

    /// <summary>Set for a turn that went on too long, whose length is not known when the violation is found.</summary>
    public LongTurn? LongTurn { get; init; }

    /// <summary>Completes the explanation of a long turn, with how long it really lasted.</summary>
    public Violation WithTurnLength(IReadOnlyList<ScheduleEvent> schedule)
    {
        if (LongTurn is not { } turn)
        {
            return this;
        }

        var ending = schedule.FirstOrDefault(
            next => next.Tick >= Tick && next.Pid == turn.Pid
                && next.Kind is EventKind.Preempt or EventKind.Sleep or EventKind.Exit,
            schedule[^1] with { Kind = EventKind.Keep });
        var how = ending.Kind switch
        {
            EventKind.Preempt => "",
            EventKind.Sleep => ", until it blocked",
            EventKind.Exit => ", until it exited",
            _ => " or more",
        };
        var length = ending.Tick - turn.Began;
        return this with { Explanation = $"{turn.Name} kept the CPU for {length} ticks{how}, but {Explanation}" };
    }

    public override string ToString() => $"tick {Tick}: {Explanation}";
}
