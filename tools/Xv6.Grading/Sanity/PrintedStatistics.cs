using System.Globalization;
using System.Text.RegularExpressions;

namespace Xv6.Grading.Sanity;

/// <summary>Finds planted times in a parent's output, and the labels that go with them, in any layout.</summary>
/// <remarks>
/// Each planted figure is unlike any other number in the output, so finding it needs no knowledge of the layout. Labels
/// are harder, and so a label counts against a figure only where it cannot be read in any other way.
/// </remarks>
internal sealed partial class PrintedStatistics
{
    // Times may be given in ticks, milliseconds or seconds.
    private static readonly decimal[] TicksPerUnit = [1, 0.1m, 100];

    // In the order of Times.All.
    private static readonly string[] TimeWords = ["wait", "run", "around"];

    private readonly string output;
    private readonly ILookup<decimal, Match> numbers;
    private readonly HashSet<int> figurePositions;

    public PrintedStatistics(string output, PlantedTimes planted)
    {
        this.output = output;
        var all = Number().Matches(output)
            .Select(match => (Value: decimal.Parse(match.ValueSpan, CultureInfo.InvariantCulture), Match: match))
            .ToList();
        var known = planted.Children.SelectMany(times => times.All).Select(figure => (decimal)figure).ToHashSet();
        var scale = TicksPerUnit.MaxBy(scale => all.Count(number => known.Contains(number.Value * scale)));
        numbers = all.ToLookup(number => number.Value * scale, number => number.Match);
        figurePositions = [.. known.SelectMany(figure => numbers[figure]).Select(match => match.Index)];
    }

    public static IReadOnlyList<string> Levels { get; } = ["high", "medium", "low"];

    public bool Has(int figure) => numbers.Contains(figure);

    /// <summary>Where the first of these figures is printed, or null if none is.</summary>
    public int? PositionOf(Times times) =>
        times.All.SelectMany(figure => numbers[figure]).Min(number => (int?)number.Index);

    public string LineAt(int position) => output[LineStart(position)..].Split('\n', 2)[0];

    /// <summary>Whether one of the times is printed as another, in a way that no layout explains.</summary>
    /// <remarks>
    /// The word before a figure may be the label of the figure before it. So either two figures must have each other's
    /// labels, or a figure must have the label of one that is not printed at all.
    /// </remarks>
    public bool AreMislabelled(Times times)
    {
        var figures = TimeWords.Zip(times.All, (word, value) => (Word: word, Value: value)).ToList();
        return figures.Exists(one => figures.Exists(other =>
            IsAlwaysLabelled(one.Value, other.Word, not: one.Word)
            && (IsAlwaysLabelled(other.Value, one.Word, not: other.Word) || !Has(other.Value))));
    }

    /// <summary>The whole numbers that may name the children whose figures are at these positions, in order.</summary>
    /// <remarks>
    /// They lie between the line before the first child's figures and the end of the last child's block.
    /// </remarks>
    public List<ChildLabel> LabelsAround(IReadOnlyList<int> positions)
    {
        const int LinesBefore = 2;
        const int LinesAfter = 4;
        var start = LineStart(positions.Min());
        for (var line = 0; line < LinesBefore && start > 0; line++)
        {
            start = LineStart(start - 1);
        }

        var length = output[positions.Max()..].Split('\n').Take(LinesAfter).Sum(line => line.Length + 1);
        var end = Math.Min(positions.Max() + length, output.Length);
        var heading = Word().Match(output[start..LineStart(positions.Min())].TrimEnd().Split('\n')[^1]).Value;
        return
        [
            .. Label().Matches(output[start..end])
                .Where(label => !figurePositions.Contains(start + label.Groups["number"].Index))
                .Select(label => new ChildLabel(
                    int.Parse(label.Groups["number"].ValueSpan, CultureInfo.InvariantCulture),
                    (label.Groups["rowStart"].Success ? heading : label.Groups["word"].Value).ToLowerInvariant(),
                    start + label.Groups["number"].Index)),
        ];
    }

    /// <summary>The one level that is named on this line, or else in a heading just above.</summary>
    public string? LevelNamedAt(int position)
    {
        var start = LineStart(position);
        var above = start == 0 ? "" : output[LineStart(start - 1)..start];
        var names = LevelName().Matches(LineAt(position)) is { Count: > 0 } onLine
            ? onLine
            : LevelName().Matches(Figure().IsMatch(above) ? "" : above);
        var levels = names.Select(name => Levels.First(level => level[0] == char.ToLowerInvariant(name.Value[0])));
        return levels.Distinct().ToList() is [var only] ? only : null;
    }

    private int LineStart(int position) => position == 0 ? 0 : output.LastIndexOf('\n', position - 1) + 1;

    private bool IsAlwaysLabelled(int figure, string word, string not) =>
        Has(figure) && numbers[figure].Select(TextBefore).All(label => label.Contains(word) && !label.Contains(not));

    private string TextBefore(Match number)
    {
        var before = output[LineStart(number.Index)..number.Index];
        var label = before[(before.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)..];
        return label.ToLowerInvariant().Replace("wtime", "wait").Replace("rtime", "run");
    }

    [GeneratedRegex(@"(?<![0-9])[0-9]{1,15}(\.[0-9]{1,9})?(?![0-9])")]
    private static partial Regex Number();

    [GeneratedRegex(
        @"((?<word>[A-Za-z]+)[^\w\n]{0,4}|(?<rowStart>^[^\w\n]*))?(?<![0-9]\.?)(?<number>[0-9]{1,4})(?!\.?[0-9])",
        RegexOptions.Multiline)]
    private static partial Regex Label();

    [GeneratedRegex("[A-Za-z]+")]
    private static partial Regex Word();

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex Figure();

    [GeneratedRegex(@"(?<![a-z])(high|medium|mid(dle)?|med|low)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex LevelName();
}

/// <summary>A number that may name a child.</summary>
/// <param name="Number">The number.</param>
/// <param name="Word">
/// The word before it in lower case or, at the start of a row, the first word of the heading.
/// </param>
/// <param name="Position">Where it is in the output.</param>
internal readonly record struct ChildLabel(int Number, string Word, int Position);
