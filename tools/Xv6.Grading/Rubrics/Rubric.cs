using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Probes;

namespace Xv6.Grading.Rubrics;

/// <summary>What an assignment is marked on. A check comes after those that it needs.</summary>
internal sealed record Rubric(Assignment Assignment, IReadOnlyList<Check> Checks, ProbeLibrary Probes);

/// <summary>One line of the mark sheet.</summary>
internal abstract record Check
{
    public string Id { get; init; } = "";

    public string Title { get; init; } = "";

    public bool Hidden { get; init; }

    public IReadOnlyList<Check> Needs { get; init; } = [];

    /// <summary>Whether it is enough that one of <see cref="Needs"/> passes.</summary>
    public bool NeedsAny { get; init; }

    public IReadOnlyList<Policy> Policies { get; init; } = [];

    /// <summary>All that decides its credit. What it is worth, and what it is called, are left out.</summary>
    public string Definition { get; init; } = "";

    public abstract decimal MaxScore { get; }

    public abstract decimal Score(decimal credit);

    /// <summary>Rounds to hundredths. The trip through double drops trailing zeros, which would be printed.</summary>
    protected static decimal Tidy(decimal score) =>
        (decimal)(double)Math.Round(score, 2, MidpointRounding.AwayFromZero);
}

/// <summary>Points for what the system does, under the first of the policies whose kernel survives the test.</summary>
internal sealed record BehaviourCheck(decimal Points, bool Partial, Conditions Conditions, IGuestTest Test) : Check
{
    public override decimal MaxScore => Points;

    public override decimal Score(decimal credit) => Tidy(Points * credit);
}

/// <summary>A deduction for each warning that the base does not have, under any of the policies.</summary>
internal sealed record WarningCheck(decimal Each, decimal Most) : Check
{
    public override decimal MaxScore => 0;

    public override decimal Score(decimal credit) => Tidy(Most * (credit - 1));
}
