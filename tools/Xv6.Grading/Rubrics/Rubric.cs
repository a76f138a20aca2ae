using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Probes;

namespace Xv6.Grading.Rubrics;

/// <summary>What an assignment is marked on.</summary>
/// <param name="Assignment">Its declarations.</param>
/// <param name="Checks">Each comes after those that it needs.</param>
/// <param name="Probes">The sources of the probes that they run.</param>
/// <param name="Warnings">What its author should mend, though it can be used as it is. Each names its line.</param>
internal sealed record Rubric(
    Assignment Assignment, IReadOnlyList<Check> Checks, ProbeLibrary Probes, IReadOnlyList<string> Warnings)
{
    /// <summary>Where two would explain one check, the first does.</summary>
    public IReadOnlyList<CauseRule> Causes { get; init; } = [];

    /// <summary>Scenarios that carry no marks. Each is run only to tell mistakes in its one policy apart.</summary>
    public IReadOnlyList<BehaviourCheck> Diagnostics { get; init; } = [];
}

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

    /// <summary>Every program of ours that judging it may run.</summary>
    public virtual IEnumerable<GuestProgram> Programs => [];

    public abstract decimal MaxScore { get; }

    public abstract decimal Score(decimal credit);

    /// <summary>Rounds to hundredths. The trip through double drops trailing zeros, which would be printed.</summary>
    protected static decimal Round(decimal score) =>
        (decimal)(double)Math.Round(score, 2, MidpointRounding.AwayFromZero);
}

/// <summary>The outcomes for which a check can give its points without having been passed.</summary>
internal enum Waiver
{
    Panic,
    Hang,
    Flood,

    /// <summary>The base does not pass it either, and the assignment did not ask students to change that.</summary>
    BaseFails,
}

/// <summary>Points for what the system does, under the first of the policies whose kernel survives the test.</summary>
internal sealed record BehaviourCheck(
    decimal Points, bool Partial, MachineSettings Settings, IGuestTest Test, IReadOnlyList<Waiver> Waivers) : Check
{
    public override IEnumerable<GuestProgram> Programs =>
    [
        .. Test.Programs,
        GuestProgram.Init,
        GuestProgram.Trivial,
        .. Policies.Select(GuestProgram.SelectorOf).OfType<GuestProgram>(),
    ];

    public override decimal MaxScore => Points;

    public override decimal Score(decimal credit) => Round(Points * credit);
}

/// <summary>Points that staff give, as for an oral check.</summary>
internal sealed record ManualCheck(decimal Points) : Check
{
    public override decimal MaxScore => Points;

    public override decimal Score(decimal credit) => 0;
}

/// <summary>A deduction for each warning that the base does not have, under any of the policies.</summary>
internal sealed record WarningCheck(decimal Each, decimal Most) : Check
{
    public override decimal MaxScore => 0;

    public override decimal Score(decimal credit) => Round(Most * (credit - 1));
}
