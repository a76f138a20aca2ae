using System.Globalization;

namespace Xv6.Scheduling.Scenarios;

/// <summary>What a process does, or logs. The letters are those of script.h, among the probes.</summary>
internal enum StepKind
{
    Spin = 's',
    Wait = 'b',
    Wake = 'w',
    Call = 'n',
    Fork = 'f',
    Exit = 'e',
    Reap = 'r',
    Begin = 'g',
    Sleep = 'z',

    // These are only logged.
    Running = 't',
    Forked = 'F',
    Reaped = 'R',
    Finished = 'x',
}

/// <summary>One step of a script.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Number">
/// The ticks to spin, the process to wake or fork, or the call's place in the rubric's list.
/// </param>
/// <param name="Call">The name of the system call to make.</param>
/// <param name="Argument">That call's argument.</param>
internal readonly record struct ScriptStep(StepKind Kind, int Number = 0, string? Call = null, int Argument = 0)
{
    public bool HasArgument { get; init; }

    /// <summary>The form that the probe reads.</summary>
    public string Encode() =>
        (HasArgument ? $"{(Argument < 0 ? 'm' : 'a')}{Math.Abs(Argument)}" : "") + $"{(char)Kind}{Number}";
}

/// <summary>What one process of a scenario does.</summary>
internal sealed record Script(string Name, string Text, IReadOnlyList<ScriptStep> Steps)
{
    private const int LongestSpin = 500;

    /// <summary>How long it computes.</summary>
    public int Ticks => Steps.Where(step => step.Kind == StepKind.Spin).Sum(step => step.Number);

    /// <summary>The steps that make system calls, in order.</summary>
    public IEnumerable<ScriptStep> Calls => Steps.Where(step => step.Kind == StepKind.Call);

    public bool Exits => Count(StepKind.Exit) > 0;

    /// <summary>Reads such as "wait, spin 3, wake B".</summary>
    /// <param name="name">The process's name.</param>
    /// <param name="text">Its steps.</param>
    /// <param name="names">The names of all the processes, in order.</param>
    /// <param name="parseCall">Reads a step that makes a system call, or returns null if it names none.</param>
    public static Script Parse(string name, string text, List<string> names, Func<string, ScriptStep?> parseCall)
    {
        var steps = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(step => ParseStep(step, names)
                ?? parseCall(step)
                ?? throw new FormatException(
                    $"'{step}' is not one of: spin or sleep with 1 to {LongestSpin} ticks, wait, exit, reap, begin, "
                        + "wake or fork with a child's name, and a system call that the rubric declares."));
        return new(name, text, [.. steps]);
    }

    public int Count(StepKind kind, int number = 0) => Steps.Count(step => step.Kind == kind && step.Number == number);

    /// <summary>The form that the probe reads.</summary>
    public string Encode() => string.Concat(Steps.Select(step => step.Encode()));

    private static ScriptStep? ParseStep(string text, List<string> names) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["spin", var count] when ParseTicks(count) is { } ticks => new(StepKind.Spin, ticks),
            ["sleep", var count] when ParseTicks(count) is { } ticks => new(StepKind.Sleep, ticks),
            ["wake", var other] when names.IndexOf(other) > 0 => new(StepKind.Wake, names.IndexOf(other)),
            ["fork", var other] when names.IndexOf(other) > 0 => new(StepKind.Fork, names.IndexOf(other)),
            ["wait"] => new(StepKind.Wait),
            ["exit"] => new(StepKind.Exit),
            ["reap"] => new(StepKind.Reap),
            ["begin"] => new(StepKind.Begin),
            _ => null,
        };

    private static int? ParseTicks(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var ticks) && ticks is > 0 and <= LongestSpin
            ? ticks
            : null;
}
