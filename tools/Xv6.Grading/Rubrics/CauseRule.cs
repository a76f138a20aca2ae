using System.Text.RegularExpressions;
using Xv6.Grading.Expectations;

namespace Xv6.Grading.Rubrics;

/// <summary>A mistake that a rubric's author has described, and how to recognise it.</summary>
/// <remarks>One with no checks of its own adds to a cause that is found in another way.</remarks>
internal sealed record CauseRule(string Id, string? Message, string? Hint)
{
    /// <summary>The mistake shows in any of these that fails.</summary>
    public IReadOnlyList<Check> Checks { get; init; } = [];

    /// <summary>
    /// A pattern for that check's message, what it expected and its transcript, a line after another.
    /// </summary>
    public Regex? Says { get; init; }

    /// <summary>What that check's probe must have reported.</summary>
    public IReadOnlyList<Expectation> Facts { get; init; } = [];

    public IReadOnlyList<Check> Fails { get; init; } = [];

    public IReadOnlyList<Check> Passes { get; init; } = [];

    /// <summary>The other checks that it accounts for, if they fail.</summary>
    public IReadOnlyList<Check> Explains { get; init; } = [];

    /// <summary>All that it says, whatever its layout.</summary>
    public required string Definition { get; init; }
}
