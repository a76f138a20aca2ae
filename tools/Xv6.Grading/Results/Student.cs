namespace Xv6.Grading.Results;

internal enum Platform
{
    Moodle,
    Canvas,
    Blackboard,
    Gradescope,
}

/// <summary>A student, as a file's name or a course platform knows them.</summary>
internal sealed record Student
{
    public required string Id { get; init; }

    public string? Name { get; init; }

    public string? Email { get; init; }

    /// <summary>Where the id comes from. Moodle's and Canvas's are numbers of their own, and no student's id.</summary>
    public Platform? Platform { get; init; }

    /// <summary>Stands for a Moodle or Canvas account where a submission has no other id.</summary>
    internal string Label => $"{Name}_{Id}".TrimStart('_');

    /// <summary>An id as it is compared: spreadsheets drop leading zeros, and people change case.</summary>
    public static string Key(string id) => id.Trim().TrimStart('0').ToUpperInvariant();

    public override string ToString() => Name is null or "" ? Id : $"{Name} ({Id})";
}
