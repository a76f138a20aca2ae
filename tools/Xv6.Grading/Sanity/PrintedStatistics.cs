using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Grading.GuestTests;

namespace Xv6.Grading.Sanity;

/// <summary>Finds known figures in a parent's output, whatever its layout.</summary>
/// <remarks>A label counts against a figure only where it cannot be read in any other way.</remarks>
internal sealed partial class PrintedStatistics
{
    private static readonly string[] Levels = ["high", "medium", "low"];

    // Times may be given in ticks, milliseconds or seconds.
    private static readonly decimal[] TicksPerUnit = [1, 0.1m, 100];

    private readonly string output;
    private readonly ILookup<decimal, Match> numbers;

    private PrintedStatistics(WatchedProcess parent, Figures figures)
    {
        output = parent.Output;
        var all = Number()
            .Matches(output)
            .Select(match => (Value: decimal.Parse(match.ValueSpan, CultureInfo.InvariantCulture), Match: match))
            .ToList();

        var known = figures.Children.SelectMany(times => times.All).Select(figure => (decimal)figure).ToHashSet();
        var scale = TicksPerUnit.MaxBy(scale => all.Count(number => known.Contains(number.Value * scale)));
        numbers = all.ToLookup(number => number.Value * scale, number => number.Match);
    }

    public static IEnumerable<Finding> JudgeChildren(WatchedProcess parent, Figures figures, int children)
    {
        var printed = new PrintedStatistics(parent, figures);
        var (cids, waits) = (children == Cids.Children ? Cids.Of(parent) : null, parent.Calls("wait"));
        yield return new(parent.Children.Count > 0, "there are children to report on", "the parent forked none");
        foreach (var (index, (child, times)) in parent.Children.Zip(figures.Children).Index())
        {
            var who = cids is null ? $"pid {child.Pid}" : $"cid {cids[index]} (pid {child.Pid})";
            yield return printed.Find(
                times,
                $"told by wait2 that {who} waited {times.Waiting} ticks and ran {times.Running}, it prints {times}");
            if (printed.First(times) is not { } first)
            {
                continue;
            }

            // Only RRsanity is told to hold its statistics back.
            yield return cids is null
                ? new(
                    waits.Count >= parent.Children.Count && first.Index >= waits[parent.Children.Count - 1].Printed,
                    "times are printed only when all the children have exited",
                    $"those of {who} were printed sooner")
                : printed.CheckCid(first, cids[index]);
        }
    }

    public static IEnumerable<Finding> JudgeAverages(WatchedProcess parent, Figures figures)
    {
        if (parent.Children.Count != Cids.Children)
        {
            return [CountedLines.Forks(parent, Cids.Children)];
        }

        var (printed, cids) = (new PrintedStatistics(parent, figures), Cids.Of(parent));
        const string Told = "from the times that wait2 told it, it prints the averages of";
        return Enumerable
            .Range(0, Levels.Length)
            .Select(level =>
            {
                var mean = figures.Mean(index => Cids.Level(cids[index]) == level);
                var found = printed.Find(mean, $"{Told} the {Levels[level]} group: {mean}");

                // Children that call nice wrongly are charged for that. To name their real level is no second fault.
                var realLevels = parent.Children.Where((_, index) => Cids.Level(cids[index]) == level)
                    .Select(child => Levels[Math.Min(child.Calls("nice").Count, Levels.Length - 1)]);
                return found.Met && printed.LevelNamedFor(printed.First(mean)!) is { } named
                    && named != Levels[level] && realLevels.Any(real => real != named)
                    ? found with
                    {
                        Met = false,
                        Actual = $"it gave the {Levels[level]} group's averages as those of the {named} group",
                    }
                    : found;
            })
            .Prepend(printed.Find(figures.Mean(_ => true), $"{Told} all the children: {figures.Mean(_ => true)}"));
    }

    private Finding Find(Times times, string expected)
    {
        var missing = times.All.Where(figure => !numbers.Contains(figure)).ToList();
        if (missing.Count > 0)
        {
            var figures = string.Join(" or ", missing);
            return new(false, expected, $"with the grader's made-up times from wait2, it never printed {figures}");
        }

        bool IsCalled(int figure, string word, string not) =>
            numbers[figure]
                .All(number => LabelBefore(number) is var label && label.Contains(word) && !label.Contains(not));
        var swapped = IsCalled(times.Waiting, "run", not: "wait") && IsCalled(times.Running, "wait", not: "run");
        return new(
            !swapped,
            expected,
            $"it swapped waiting and running: {Finding.Quote(LineOf(numbers[times.Waiting].First()))}");
    }

    private Finding CheckCid(Match figure, int cid)
    {
        var line = LineOf(figure);
        return new(
            CidLabel().Matches(line) is not [var only]
                || only.Groups["cid"].Value.TrimStart('0') == $"{cid}".TrimStart('0'),
            $"the times of cid {cid} are printed under that cid",
            $"it printed {Finding.Quote(line)}");
    }

    private Match? First(Times times) => times.All.SelectMany(figure => numbers[figure]).MinBy(number => number.Index);

    private int LineStart(int position) => position == 0 ? 0 : output.LastIndexOf('\n', position - 1) + 1;

    private string LineOf(Match number) => output[LineStart(number.Index)..].Split('\n', 2)[0];

    private string LabelBefore(Match number)
    {
        var before = output.AsSpan(LineStart(number.Index)..number.Index);
        return before[(before.LastIndexOfAnyInRange('0', '9') + 1)..]
            .ToString()
            .ToLowerInvariant()
            .Replace("wtime", "wait")
            .Replace("rtime", "run");
    }

    /// <summary>The one level that is named on the figure's line, or else in a heading just above.</summary>
    private string? LevelNamedFor(Match figure)
    {
        var start = LineStart(figure.Index);
        var above = start == 0 ? "" : output[LineStart(start - 1)..start];
        var names = LevelName().Matches(LineOf(figure)) is { Count: > 0 } onLine
            ? onLine
            : LevelName().Matches(Figure().IsMatch(above) ? "" : above);
        return
            names
                .Select(name => Levels.First(level => level[0] == char.ToLowerInvariant(name.Value[0])))
                .Distinct()
                .ToList()
                is [var only]
            ? only
            : null;
    }

    [GeneratedRegex(@"(?<![0-9])[0-9]{1,15}(\.[0-9]{1,9})?(?![0-9])")]
    private static partial Regex Number();

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex Figure();

    [GeneratedRegex(@"\bcid[ :=#<(\[]{0,4}(?<cid>[0-9]{1,3})\b", RegexOptions.IgnoreCase)]
    private static partial Regex CidLabel();

    [GeneratedRegex(@"(?<![a-z])(high|medium|mid(dle)?|med|low)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex LevelName();
}
