namespace Xv6.Grading;

internal sealed record GraderOptions
{
    /// <summary>The folder with rubric.yaml. By default, the scheduling assignment's.</summary>
    public string? Assignment { get; init; }

    /// <summary>The tree that students started from. By default, the handout.</summary>
    public string? Base { get; init; }

    /// <summary>Only the checks whose ids start with this are listed and counted.</summary>
    public string? Only { get; init; }

    public bool Sandboxed { get; init; } = true;

    /// <summary>More that the sandbox must hide wherever it lies, such as the submissions and the results.</summary>
    public IReadOnlyList<string> Secrets { get; init; } = [];
}
