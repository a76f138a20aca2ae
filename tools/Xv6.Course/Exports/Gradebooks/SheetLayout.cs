using Xv6.Grading.Results;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>Where things are in a platform's sheet.</summary>
internal sealed record SheetLayout
{
    public required Platform Platform { get; init; }

    /// <summary>The header, and any other rows that the platform wants before the students.</summary>
    public required IReadOnlyList<string[]> Head { get; init; }

    public required IReadOnlyList<string[]> Students { get; init; }

    /// <summary>The platform's own number for the student of a row.</summary>
    public required Func<string[], string> Account { get; init; }

    /// <summary>The columns that may hold a student's id, user name or e-mail address.</summary>
    public required IReadOnlyList<int> IdColumns { get; init; }

    /// <summary>The first column of marks. Those before it describe the student.</summary>
    public required int FirstMarkColumn { get; init; }

    public required int MarkColumn { get; init; }

    /// <summary>What full marks are worth on the platform, if the sheet says.</summary>
    public required decimal? OutOf { get; init; }
}
