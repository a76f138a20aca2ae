using Xv6.Grading.Assignments;

namespace Xv6.Grading.Judging;

internal sealed record GraderOptions
{
    public required Assignment Assignment { get; init; }

    /// <summary>The folder of the tree that students started from.</summary>
    public required string Base { get; init; }

    /// <summary>Whether that is one of the assignment's handouts, which a student's own tool has too.</summary>
    public bool BaseIsHandout { get; init; }

    /// <summary>Only the checks whose ids start with this are listed and counted.</summary>
    public string? Only { get; init; }

    public bool Sandboxed { get; init; } = true;

    /// <summary>More that the sandbox must hide wherever it lies, such as the submissions and the results.</summary>
    public IReadOnlyList<string> Secrets { get; init; } = [];
}
