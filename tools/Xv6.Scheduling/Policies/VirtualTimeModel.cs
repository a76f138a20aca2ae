namespace Xv6.Scheduling.Policies;

/// <summary>The virtual time of a process that becomes runnable.</summary>
internal enum JoinsAt
{
    /// <summary>The global virtual time.</summary>
    Global,

    /// <summary>As far from the global virtual time as it was when it blocked.</summary>
    SameDistance,

    /// <summary>The least of any runnable process.</summary>
    Minimum,

    /// <summary>The same, unless its own is greater.</summary>
    AtLeastMinimum,

    /// <summary>What it was, which is zero for a new process.</summary>
    Unchanged,
}

/// <summary>Who runs first when virtual times are equal: the process with less of this.</summary>
internal enum TieBreak
{
    RunningTime,
    Pid,
    Slot,
}

/// <summary>When a virtual time may grow.</summary>
internal enum ChargeTime
{
    /// <summary>When the timer ends the turn.</summary>
    Tick,

    /// <summary>When the process is chosen.</summary>
    Choice,

    /// <summary>When the turn ends, even if that is because the process blocks.</summary>
    EndOfTurn,
}

/// <summary>The least virtual time runs, and grows by a step that depends on the process's weight.</summary>
/// <param name="Weight">Its tickets, or its priority.</param>
/// <param name="Dividend">The step is this divided by the weight, rounded down. If null, it is the weight.</param>
/// <param name="Quantum">The ticks in a turn.</param>
internal sealed record VirtualTimeModel(ProcessSetting Weight, int? Dividend, int Quantum) : PolicyModel
{
    public override ProcessSetting Setting => Weight;

    /// <summary>What messages call the virtual time, such as "pass".</summary>
    public required string Noun { get; init; }

    public required JoinsAt Newcomer { get; init; }

    public required JoinsAt Sleeper { get; init; }

    /// <summary>Whether a change of weight scales the distance from the global time as it scales the step.</summary>
    public bool Rescales { get; init; }

    /// <summary>In order. A tie that none breaks goes either way.</summary>
    public IReadOnlyList<TieBreak> Ties { get; init; } = [];

    /// <summary>The student chooses one for a process's own time, and one for the global time.</summary>
    public IReadOnlyList<ChargeTime> ChargedAt { get; init; } = [ChargeTime.Tick];

    public Rescaling Rescaling { get; init; }

    public bool NegatesDistance { get; init; }

    /// <summary>Whose weights the global step is worked out from.</summary>
    public GlobalWeight GlobalWeight { get; init; }

    /// <summary>How many times the global step is added.</summary>
    public int GlobalSteps { get; init; } = 1;

    public bool GreatestRuns { get; init; }

    public bool StepIgnoresWeight { get; init; }

    /// <summary>
    /// Whether the times of two processes can be compared only if both were seen from their creation.
    /// </summary>
    public bool DependsOnHistory => Newcomer != JoinsAt.Minimum || Sleeper != JoinsAt.Minimum;

    public int Step(int weight) => StepIgnoresWeight ? StepOfAll(Weight.Default) : StepOfAll(weight);

    /// <summary>The step of the global time, while the runnable processes have this weight between them.</summary>
    public int StepOfAll(int weight) => Dividend is { } dividend ? dividend / Math.Max(weight, 1) : weight;

    public override IEnumerable<double> Shares(IReadOnlyList<int> values) =>
        values.Select(value => 1.0 / Math.Max(Step(value), 1));
}

/// <summary>What the distance is multiplied by when the weight changes. All but the first are mistakes.</summary>
internal enum Rescaling
{
    NewOverOld,
    OldOverNew,
    WholeQuotient,
}

/// <summary>All but the first are mistakes.</summary>
internal enum GlobalWeight
{
    Runnable,
    SleepersToo,
    WaitersOnly,
    RunningOnly,
}
