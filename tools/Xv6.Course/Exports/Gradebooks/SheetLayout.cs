using Xv6.Grading.Results;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>Where things are in a platform's sheet.</summary>
internal sealed record SheetLayout
{
    public required Platform Platform { get; init; }

    /// <summary>False for a sheet in a legacy code page, whose bytes are each kept as one char.</summary>
    public required bool IsUnicode { get; init; }

    /// <summary>The header, and any other rows that the platform wants before the students.</summary>
    public required IReadOnlyList<string[]> Head { get; init; }

    public required IReadOnlyList<string[]> Students { get; init; }

    public required int AccountColumn { get; init; }

    /// <summary>The platform's own number for the student of a row.</summary>
    public required Func<string[], string> Account { get; init; }

    /// <summary>The columns that make up a student's name. None under blind marking.</summary>
    public required IReadOnlyList<int> NameColumns { get; init; }

    /// <summary>The columns that may hold a student's id, user name or e-mail address.</summary>
    public required IReadOnlyList<int> IdColumns { get; init; }

    /// <summary>The column of the students' groups, if its header says so.</summary>
    public int? GroupColumn { get; init; }

    /// <summary>The columns in which the groups may be, where the headers are in another language.</summary>
    public IReadOnlyList<int> PossibleGroupColumns { get; init; } = [];

    /// <summary>The first column of marks. Those before it describe the student.</summary>
    public required int FirstMarkColumn { get; init; }

    public required int MarkColumn { get; init; }

    /// <summary>What full marks are worth on the platform, if the sheet says.</summary>
    public required decimal? OutOf { get; init; }

    /// <summary>Whether a row is the account with which staff try the course.</summary>
    public Func<string[], bool> IsTestStudent { get; init; } = _ => false;

    /// <summary>What staff must know when they import the sheet.</summary>
    public string? ImportAdvice { get; init; }

    public string Name(string[] row) => string.Join(' ', NameColumns.Select(column => row[column])).Trim();

    /// <summary>The student of a row, for a message.</summary>
    public string Describe(string[] row) =>
        Name(row) is { Length: > 0 } name ? $"{name} ({Account(row)})" : $"{Platform}'s student {Account(row)}";
}
