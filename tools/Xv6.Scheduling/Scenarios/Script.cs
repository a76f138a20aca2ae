using System.Globalization;

namespace Xv6.Scheduling.Scenarios;

/// <summary>The letters are those of probes/schedule.c.</summary>
internal enum StepKind
{
    Spin = 's',
    Wait = 'b',
    Wake = 'w',
    Nice = 'n',
    Fork = 'f',
    Exit = 'e',
    Reap = 'r',
    Begin = 'g',

    // These are only logged.
    Running = 't',
    Forked = 'F',
    Reaped = 'R',
    Finished = 'x',
}

/// <summary>A kind, with its count of ticks or the index of the process that it is done to.</summary>
internal readonly record struct ScriptStep(StepKind Kind, int Number = 0);

/// <summary>What one process of a scenario does.</summary>
internal sealed record Script(string Name, string Text, IReadOnlyList<ScriptStep> Steps)
{
    /// <summary>How long it computes.</summary>
    public int Ticks => Steps.Where(step => step.Kind == StepKind.Spin).Sum(step => step.Number);

    public bool Exits => Count(StepKind.Exit) > 0;

    /// <summary>Reads such as "wait, spin 3, wake B".</summary>
    public static Script Parse(string name, string text, List<string> names) =>
        new(name, text, [.. text.Split(',', StringSplitOptions.TrimEntries).Select(step => ParseAct(step, names))]);

    public int Count(StepKind kind, int number = 0) => Steps.Count(step => step == new ScriptStep(kind, number));

    /// <summary>The form that the probe reads.</summary>
    public string Encode() => string.Concat(Steps.Select(step => $"{(char)step.Kind}{step.Number}"));

    private static ScriptStep ParseAct(string text, List<string> names) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["spin", var count]
                when int.TryParse(count, CultureInfo.InvariantCulture, out var ticks) && ticks is > 0 and <= 500 => new(
                StepKind.Spin,
                ticks),
            ["wake", var other] when names.IndexOf(other) > 0 => new(StepKind.Wake, names.IndexOf(other)),
            ["fork", var other] when names.IndexOf(other) > 0 => new(StepKind.Fork, names.IndexOf(other)),
            ["wait"] => new(StepKind.Wait),
            ["nice"] => new(StepKind.Nice),
            ["exit"] => new(StepKind.Exit),
            ["reap"] => new(StepKind.Reap),
            ["begin"] => new(StepKind.Begin),
            _ => throw new FormatException(
                $"'{text}' is not one of: spin 1 to 500, wait, nice, exit, reap, begin, "
                    + "and wake or fork with a child's name."),
        };
}
