using Xv6.Grading.Results;

namespace Xv6.Course.Results;

/// <summary>A file of the class that was not graded, and why.</summary>
internal sealed record SkippedFile(string Path, string Reason);

/// <summary>What results.json holds. Nothing in it depends on when or where the class was graded.</summary>
internal sealed record ClassResults
{
    public const int CurrentVersion = 1;

    public int FormatVersion { get; init; } = CurrentVersion;

    /// <summary>The assignment's name.</summary>
    public string Title { get; init; } = "";

    public decimal MaxScore { get; init; }

    /// <summary>Set when these are the results of only a part of the class.</summary>
    public Shard? Shard { get; init; }

    /// <summary>The prefix of the checks that were run, if not all were.</summary>
    public string? Only { get; init; }

    public IReadOnlyList<SkippedFile> Skipped { get; init; } = [];

    /// <summary>The staff's adjustments for the whole class, kept for the next run. Null if there are none.</summary>
    public IReadOnlyList<Adjustment>? Adjustments { get; init; }

    /// <summary>
    /// In order of id. A sequence, so that a large class can be written without being held in memory.
    /// </summary>
    public required IEnumerable<SubmissionResult> Submissions { get; init; }
}
