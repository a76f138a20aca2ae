using System.Globalization;

namespace Xv6.Grading.Schedules;

/// <summary>The letters are those of probes/schedule.c.</summary>
internal enum Deed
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

/// <summary>A deed, with its count of ticks or the index of the process that it is done to.</summary>
internal readonly record struct Act(Deed Deed, int Number = 0);

/// <summary>What one process of a scenario does.</summary>
internal sealed record Script(string Name, string Text, IReadOnlyList<Act> Acts)
{
    /// <summary>How long it computes.</summary>
    public int Ticks => Acts.Where(act => act.Deed == Deed.Spin).Sum(act => act.Number);

    public bool Exits => Count(Deed.Exit) > 0;

    /// <summary>Reads such as "wait, spin 3, wake B".</summary>
    public static Script Parse(string name, string text, List<string> names) =>
        new(name, text, [.. text.Split(',', StringSplitOptions.TrimEntries).Select(act => ParseAct(act, names))]);

    public int Count(Deed deed, int number = 0) => Acts.Count(act => act == new Act(deed, number));

    /// <summary>The form that the probe reads.</summary>
    public string Encode() => string.Concat(Acts.Select(act => $"{(char)act.Deed}{act.Number}"));

    private static Act ParseAct(string text, List<string> names) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["spin", var count]
                when int.TryParse(count, CultureInfo.InvariantCulture, out var ticks) && ticks is > 0 and <= 500 => new(
                Deed.Spin,
                ticks),
            ["wake", var other] when names.IndexOf(other) > 0 => new(Deed.Wake, names.IndexOf(other)),
            ["fork", var other] when names.IndexOf(other) > 0 => new(Deed.Fork, names.IndexOf(other)),
            ["wait"] => new(Deed.Wait),
            ["nice"] => new(Deed.Nice),
            ["exit"] => new(Deed.Exit),
            ["reap"] => new(Deed.Reap),
            ["begin"] => new(Deed.Begin),
            _ => throw new FormatException(
                $"'{text}' is not one of: spin 1 to 500, wait, nice, exit, reap, begin, "
                    + "and wake or fork with a child's name."),
        };
}
