using System.Text.Json.Serialization;
using Xv6.Grading.Results;

namespace Xv6.Course.Results;

/// <summary>One row of the staff's adjustments.</summary>
/// <param name="Submission">An id, or <see cref="Everyone"/>.</param>
/// <param name="Item">Empty for the total, or the id of a check or a cause.</param>
/// <param name="Points">What is added to the total, the check's mark, or the most that the cause may cost.</param>
/// <param name="Reason">Shown to the students.</param>
internal sealed record Adjustment(string Submission, string Item, decimal Points, string Reason)
{
    public const string Everyone = "*";

    /// <summary>Its file and line. Null if it was kept from an earlier run.</summary>
    [JsonIgnore]
    public string? Source { get; init; }

    /// <summary>How a message names it.</summary>
    internal string Place => Source ?? $"The earlier adjustment '{Submission},{Item},{Marks.Text(Points)}'";
}
