namespace Xv6.Grading.Results;

internal enum Platform
{
    Moodle,
    Canvas,
    Blackboard,
    Gradescope,
}

/// <summary>A student, as a file's name or a course platform knows them.</summary>
/// <remarks>A Moodle group is one too, since a download does not tell groups from people.</remarks>
internal sealed record Student
{
    /// <summary>What the id of a Canvas account begins with when the assignment is graded anonymously.</summary>
    public const string AnonymousPrefix = "anon_";

    public required string Id { get; init; }

    public string? Name { get; init; }

    public string? Email { get; init; }

    /// <summary>Where the id comes from. Moodle's and Canvas's are numbers of their own, and no student's id.</summary>
    public Platform? Platform { get; init; }

    /// <summary>Stands for a Moodle or Canvas account where a submission has no other id.</summary>
    internal string Label => $"{Name}_{Id}".TrimStart('_');

    /// <summary>Whether Canvas has hidden the account behind an id that no gradebook lists.</summary>
    internal bool IsAnonymous =>
        Platform == Results.Platform.Canvas && Id.StartsWith(AnonymousPrefix, StringComparison.Ordinal);

    /// <summary>Whether it is the group in which Moodle puts everybody who has none. It has no number.</summary>
    internal bool IsDefaultGroup => Platform == Results.Platform.Moodle && Name is null;

    /// <summary>An id as it is compared: spreadsheets drop leading zeros, and people change case.</summary>
    public static string Key(string id) => id.Trim().TrimStart('0').ToUpperInvariant();

    public override string ToString() => Name is null or "" ? Id : $"{Name} ({Id})";
}
