namespace Xv6.Grading.Results;

/// <summary>One mistake, and the checks that it cost. A check has at most one cause, and a hidden one none.</summary>
internal sealed record Cause
{
    /// <summary>The same for every student who made this mistake, such as "integer-division".</summary>
    public required string Id { get; init; }

    /// <summary>Whole sentences for the student. They may quote the student's own output.</summary>
    public required string Message { get; init; }

    /// <summary>Where to look, or what to do.</summary>
    public string? Hint { get; init; }

    /// <summary>What its checks lost, together.</summary>
    public required decimal Points { get; init; }

    /// <summary>Their ids. The first has the evidence that shows the mistake best.</summary>
    public required IReadOnlyList<string> Checks { get; init; }
}
