namespace Xv6.Scheduling.Policies;

/// <summary>A scheduling policy as an assignment specifies it, or as a mistake would change it.</summary>
/// <remarks>A model is only its parameters. Those that no rubric can set describe mistakes.</remarks>
internal abstract record PolicyModel
{
    /// <summary>What its queues are called, highest first, if it has several.</summary>
    public virtual IReadOnlyList<string> LevelNames => [];

    /// <summary>The number that each process sets for itself, if the policy has one.</summary>
    public virtual ProcessSetting? Setting => null;

    /// <summary>
    /// The share of the CPU that is due to each of some runnable processes, up to a common factor. Null if the policy
    /// promises no share.
    /// </summary>
    /// <param name="values">Each one's <see cref="Setting"/>.</param>
    public virtual IEnumerable<double>? Shares(IReadOnlyList<int> values) => null;
}
