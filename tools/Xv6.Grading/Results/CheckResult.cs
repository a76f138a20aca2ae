namespace Xv6.Grading.Results;

internal enum CheckStatus
{
    Passed,
    Partial,
    Failed,

    /// <summary>Not judged, because a check that it needs did not pass. It scores nothing.</summary>
    Skipped,

    /// <summary>Staff mark it, and have not yet done so. It scores nothing until then.</summary>
    Manual,
}

/// <summary>What the grader gave a check that staff have since marked.</summary>
internal sealed record AutomaticMark(CheckStatus Status, decimal Score);

/// <summary>The verdict on one check of the rubric.</summary>
internal sealed record CheckResult
{
    public required string Id { get; init; }

    /// <summary>What is checked, as a sentence for the student.</summary>
    public required string Title { get; init; }

    public required CheckStatus Status { get; init; }

    /// <summary>Negative for a deduction, whose <see cref="MaxScore"/> is zero.</summary>
    public required decimal Score { get; init; }

    public required decimal MaxScore { get; init; }

    /// <summary>Set when <see cref="Status"/> and <see cref="Score"/> are the staff's.</summary>
    public AutomaticMark? Automatic { get; init; }

    /// <summary>One line: what happened.</summary>
    public required string Message { get; init; }

    /// <summary>Students see the mark of a hidden check, and nothing else about it.</summary>
    public bool Hidden { get; init; }

    /// <summary>What should have happened. Set when a mark is lost.</summary>
    public string? Expected { get; init; }

    /// <summary>A command that shows the fault again, run in the student's tree. Set when a mark is lost.</summary>
    public string? Reproduce { get; init; }

    public Evidence? Evidence { get; init; }

    /// <summary>The share of the check that was met, from 0 to 1, whatever it is worth.</summary>
    public decimal Credit { get; init; }

    /// <summary>
    /// Identifies how the check is run and judged. While it and the submission stay, the verdict stands.
    /// </summary>
    public string? Fingerprint { get; init; }
}
