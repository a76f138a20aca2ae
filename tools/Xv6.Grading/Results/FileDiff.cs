namespace Xv6.Grading.Results;

internal enum ChangedFileKind
{
    Added,
    Changed,
    Removed,
}

/// <summary>A file in which a submission differs from its base.</summary>
internal sealed record FileDiff(string Path, ChangedFileKind Kind)
{
    /// <summary>The hunks of a unified diff. Null for a file that is removed, binary or too long to show.</summary>
    public string? Diff { get; init; }
}
