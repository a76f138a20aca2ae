namespace Xv6.Scheduling.Checking;

/// <summary>The rules of a policy, which earn their marks apart.</summary>
internal enum Rule
{
    /// <summary>Who runs next, within a queue.</summary>
    Order,

    /// <summary>How long a turn lasts.</summary>
    Turn,

    /// <summary>A higher queue goes first.</summary>
    Priority,

    /// <summary>No CPU idles while there is work, and nothing runs that cannot.</summary>
    Progress,
}

/// <summary>A scheduling decision that the policy does not allow.</summary>
/// <param name="Rule">The rule that it breaks.</param>
/// <param name="Explanation">Why, in a student's terms.</param>
/// <param name="Rightful">The pid that should have had the CPU.</param>
/// <param name="RightfulTicks">For how long it should have, as far as that is certain.</param>
internal sealed record Violation(Rule Rule, string Explanation, int Rightful, int RightfulTicks = 1)
{
    public int Tick { get; init; }

    /// <summary>The index of the queue of the process that the decision was about.</summary>
    public int Queue { get; init; }

    public override string ToString() => $"tick {Tick}: {Explanation}";
}
