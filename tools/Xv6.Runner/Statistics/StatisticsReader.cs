using System.Globalization;
using System.Text.RegularExpressions;

namespace Xv6.Runner.Statistics;

/// <summary>One child's figures. <c>Child</c> is a number that names it without saying whether as pid or cid.</summary>
internal sealed record PrintedTimes(int Waiting, int Running, int? Pid, int? Cid, int? Child);

/// <summary>
/// Finds children's times in free text: figures after their labels, on one line or several, or in a table.
/// </summary>
/// <remarks>
/// The assignment fixes no layout. So each line is cut into labels and numbers, and a number belongs to the label just
/// before it, or else to its column in the last heading. Figures are collected until one child's are complete. Lines
/// about averages are skipped, up to the next line that names a child.
/// </remarks>
internal static partial class StatisticsReader
{
    private const string OwnerPrefix = "((child|process)('s)?[ _]?)?";

    private enum Label
    {
        Waiting,
        Running,
        Turnaround,
        Pid,
        Cid,
        Child,
        Other,
    }

    /// <summary>Waiting and running will do, from a program that prints no child's turnaround.</summary>
    /// <exception cref="FormatException">Some child's figures are incomplete, or do not add up.</exception>
    public static List<PrintedTimes> Read(string output)
    {
        var lines = output.Split('\n');
        return Read(lines, [Label.Waiting, Label.Running, Label.Turnaround]) is [_, ..] found
            ? found
            : Read(lines, [Label.Waiting, Label.Running]);
    }

    private static List<PrintedTimes> Read(string[] lines, Label[] times)
    {
        var found = new List<PrintedTimes>();
        var figures = new Dictionary<Label, string>();
        var columns = new List<Label>();
        var averages = false;
        foreach (var line in lines)
        {
            var labelled = ReadLine(line, times, ref columns);
            var names = labelled.Exists(figure => figure.Label is Label.Pid or Label.Cid or Label.Child);
            var repeats = labelled.Exists(figure => IsTime(figure.Label) && figures.ContainsKey(figure.Label));
            averages = Average().IsMatch(line) || (averages && !names);
            if (repeats && !averages && found.Count > 0)
            {
                throw new FormatException($"a child's times are incomplete before \"{line.Trim()}\"");
            }

            // The children's own lines come first. Interleaved, they can spell a label by chance.
            var namesAnother = labelled.Exists(
                figure => !IsTime(figure.Label) && figures.GetValueOrDefault(figure.Label) != figure.Value);
            if (averages || repeats || (names && !figures.Keys.Any(IsTime)) || (namesAnother && found.Count == 0))
            {
                figures.Clear();
            }

            if (averages)
            {
                continue;
            }

            foreach (var (label, value) in labelled)
            {
                figures.TryAdd(label, value);
            }

            if (times.All(figures.ContainsKey))
            {
                found.Add(Complete(figures, line));
                figures.Clear();
            }
        }

        return found.Count > 0 && figures.Keys.Any(IsTime)
            ? throw new FormatException("the last child's times are incomplete")
            : found;
    }

    private static bool IsTime(Label label) => label <= Label.Turnaround;

    private static List<(Label Label, string Value)> ReadLine(string line, Label[] times, ref List<Label> columns)
    {
        var figures = new List<(Label Label, string Value)>();
        var labels = new List<Label>();
        var numbers = new List<string>();
        Label? pending = null;
        foreach (Match token in Token().Matches(line))
        {
            if (token.Groups["number"].Success)
            {
                numbers.Add(token.Value);
                if (pending is { } label and not Label.Other)
                {
                    figures.Add((label, token.Value));
                }

                pending = null;
            }
            else
            {
                pending = Enum.GetValues<Label>().First(label => token.Groups[label.ToString()].Success);
                labels.Add(pending.Value);
            }
        }

        if (numbers.Count == 0 && times.All(labels.Contains))
        {
            columns = labels;
        }

        if (figures.Any(figure => IsTime(figure.Label)) || columns.Count == 0 || numbers.Count < 3)
        {
            return figures;
        }

        // A column of words, such as a priority, gives no number.
        var numeric = numbers.Count == columns.Count ? columns : columns.FindAll(label => label != Label.Other);
        return numeric.Count == numbers.Count
            ? [.. numeric.Zip(numbers).Where(cell => cell.First != Label.Other)]
            : figures;
    }

    private static PrintedTimes Complete(Dictionary<Label, string> figures, string line)
    {
        int? Figure(Label label) =>
            !figures.TryGetValue(label, out var text) ? null
            : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value
            : throw new FormatException($"{text} is no count of ticks, in \"{line.Trim()}\"");

        var times = new PrintedTimes(
            Figure(Label.Waiting)!.Value,
            Figure(Label.Running)!.Value,
            Figure(Label.Pid),
            Figure(Label.Cid),
            Figure(Label.Child));
        return Figure(Label.Turnaround) is not { } sum || sum == (long)times.Waiting + times.Running
            ? times
            : throw new FormatException($"waiting and running do not add up to turnaround in \"{line.Trim()}\"");
    }

    [GeneratedRegex(
        @"(?<number>(?<![-\w])-?[0-9]+(\.[0-9]+)?|[0-9]+)"
            + @"|\b((?<Waiting>wait(?!2)[a-z_]*|w_?time)|(?<Running>run[a-z_]*|ran\b|r_?time)"
            + $@"|(?<Turnaround>turn[a-z_]*|ta?_?time|tat?\b)|(?<Pid>{OwnerPrefix}pid)|(?<Cid>{OwnerPrefix}cid)"
            + $@"|(?<Child>{OwnerPrefix}id\b|child|process|son\b)|(?<Other>prio[a-z]*|group|queue|level))",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Token();

    [GeneratedRegex(@"av(era)?ge?|\bmean\b", RegexOptions.IgnoreCase)]
    private static partial Regex Average();
}
