namespace Xv6.Grading.Results;

/// <summary>What supports a lost mark. Any of its text may come from the student's code.</summary>
internal sealed record Evidence
{
    public Timeline? Timeline { get; init; }

    /// <summary>What the processes of a scenario were doing, in a sentence or two from the rubric's scripts.</summary>
    public string? Scenario { get; init; }

    /// <summary>A panic's call stack, innermost first, each frame as "function at file:line".</summary>
    public IReadOnlyList<string>? Stack { get; init; }

    /// <summary>The compiler's or make's own words.</summary>
    public string? BuildLog { get; init; }

    /// <summary>The rows of the text screen.</summary>
    public IReadOnlyList<string>? Screen { get; init; }

    /// <summary>The end of what the machine printed.</summary>
    public string? Transcript { get; init; }
}

/// <summary>Who ran in each tick of a scenario, beside who should have. An empty name is an idle tick.</summary>
/// <param name="Observed">The name of the process that had the CPU at the end of each tick, from tick 0.</param>
/// <param name="Expected">The same as observed up to the first wrong tick, and then what the policy asks for.</param>
/// <param name="FirstWrongTick">An index into both.</param>
internal sealed record Timeline(IReadOnlyList<string> Observed, IReadOnlyList<string> Expected, int FirstWrongTick);
