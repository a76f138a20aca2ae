using System.Text.Json.Serialization;

namespace Xv6.Grading.Results;

internal enum SubmissionStatus
{
    Graded,

    /// <summary>Unreadable, or does not apply to the base.</summary>
    Rejected,

    /// <summary>The grader or its host failed, so there is no grade.</summary>
    Error,
}

/// <summary>The verdict on one submission.</summary>
internal sealed record SubmissionResult
{
    public required string Id { get; init; }

    public required SubmissionStatus Status { get; init; }

    /// <summary>
    /// The sum of the checks' scores with the staff's adjustments, and at least zero. Null when there is no grade.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    public required decimal? Score { get; init; }

    public required decimal MaxScore { get; init; }

    /// <summary>The grader's own total. Set when there are <see cref="Adjustments"/>.</summary>
    public decimal? AutomaticScore { get; init; }

    /// <summary>What staff decided. Null if nothing.</summary>
    public IReadOnlyList<AppliedAdjustment>? Adjustments { get; init; }

    /// <summary>Why it was rejected, or what failed.</summary>
    public string? Message { get; init; }

    /// <summary>What was allowed for and costs nothing, such as a workaround for an old tree's build.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What staff should look into before they publish the mark. Students are not shown these.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>Who gets the mark.</summary>
    public IReadOnlyList<Student> Students { get; init; } = [];

    /// <summary>The course platform's accounts that handed it in.</summary>
    public IReadOnlyList<Student> UploadedBy { get; init; } = [];

    /// <summary>Where it lies in the class's folder or archive.</summary>
    public string? Source { get; init; }

    /// <summary>A hash of the tree that was graded, whatever form it came in.</summary>
    public string? Digest { get; init; }

    /// <summary>The mistakes that could be named, costliest first. They need not cover every lost mark.</summary>
    public IReadOnlyList<Cause> Causes { get; init; } = [];

    public IReadOnlyList<CheckResult> Checks { get; init; } = [];

    /// <summary>How the tree differs from its base, for staff. Null if that is not known.</summary>
    public IReadOnlyList<FileDiff>? Changes { get; init; }
}
