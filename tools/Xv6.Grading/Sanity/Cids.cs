using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Grading.GuestTests;

namespace Xv6.Grading.Sanity;

/// <summary>Judges what the children of sanity do with their cids.</summary>
internal static partial class Cids
{
    public const int Children = 30;

    private const int Prints = 500;

    /// <summary>What each child takes for its cid, in the order of their forks. It may be its pid.</summary>
    public static List<int> Of(WatchedProcess parent) =>
        BestFit(parent, [.. Numberings(parent), [.. parent.Children.Select(child => child.Pid)]]);

    /// <summary>How often a child with this cid calls nice.</summary>
    public static int Level(int cid) => (cid + 1) % 3;

    public static IEnumerable<Finding> JudgeLines(WatchedProcess parent)
    {
        yield return CountedLines.Forks(parent, Children);
        yield return CountedLines.Compete(parent);
        foreach (var (child, cid) in parent.Children.Zip(BestFit(parent, Numberings(parent))))
        {
            var (count, start) = (Count(child.Output, cid), child.Output[..Math.Min(40, child.Output.Length)]);
            yield return new(
                count == Prints,
                $"the child with cid {cid} prints that number {Prints} times",
                $"cid {cid} printed its number {count} times, and began {Finding.Quote(start)}");
        }
    }

    public static IEnumerable<Finding> JudgePriorities(WatchedProcess parent)
    {
        var forked = parent.Children.Count;
        yield return new(forked >= 3, "there are children of each priority", $"the parent forked {forked}");
        foreach (var (child, cid) in parent.Children.Zip(Of(parent)))
        {
            var calls = child.Calls("nice");
            yield return new(
                calls.Count == Level(cid),
                $"the child with cid {cid} calls nice {Level(cid)} times",
                $"cid {cid} called nice {calls.Count} times");
            yield return new(
                calls.TrueForAll(call => call.Printed <= child.Output.Length / 2),
                $"the child with cid {cid} calls nice before it does its printing",
                $"cid {cid} called nice after its printing");
        }
    }

    /// <summary>How many times the output gives the cid, leaving out banners, and counters that pass by it.</summary>
    internal static int Count(string output, int cid)
    {
        var wanted = $"{cid}";
        bool IsCid(Match number) => StandsFor(number, cid);

        // One to a line: count the lines of the commonest shape.
        var shapes = output
            .Split('\n')
            .CountBy(line => line)
            .Where(line => Number().Matches(line.Key).Any(IsCid))
            .GroupBy(line => Number().Replace(line.Key, "").Replace(" ", ""), line => line.Value);
        var lines = shapes.Select(shape => shape.Sum()).DefaultIfEmpty().Max();
        if (lines > Prints / 2)
        {
            return lines;
        }

        // With nothing in between: one long number.
        var numbers = Number().Matches(output);
        var joined = numbers
            .Where(number => number.Length > 2 && number.Value.Replace(wanted, "").Length == 0)
            .Sum(number => number.Length / wanted.Length);
        if (joined > 0)
        {
            return joined;
        }

        // Many to a line: the longest run that is set off in one way, or failing that every mention.
        var (longest, run, gap, end) = (0, 0, "", 0);
        foreach (Match number in numbers)
        {
            var before = output[end..number.Index].Trim();
            run =
                !IsCid(number) ? 0
                : run < 2 || before == gap ? run + 1
                : 2;
            (longest, gap, end) = (Math.Max(longest, run), before, number.Index + number.Length);
        }

        var mentions = numbers.Count(IsCid);
        return longest > Prints / 2 ? longest
            : mentions == Prints + 1 ? Prints
            : mentions;
    }

    /// <summary>Counting up from 0 or from 1, and counting down.</summary>
    private static List<List<int>> Numberings(WatchedProcess parent)
    {
        var count = parent.Children.Count;
        return
        [
            [.. Enumerable.Range(0, count)],
            [.. Enumerable.Range(1, count)],
            [.. Enumerable.Range(0, count).Reverse()],
        ];
    }

    private static List<int> BestFit(WatchedProcess parent, List<List<int>> numberings) =>
        numberings.MaxBy(cids =>
            parent.Children.Zip(cids).Count(pair => KeepsPrinting(pair.First.Output, pair.Second)))!;

    /// <summary>The start of the output is enough to tell.</summary>
    private static bool KeepsPrinting(string output, int cid)
    {
        var start = output[..Math.Min(output.Length, 500)];
        return start.Contains(string.Concat(Enumerable.Repeat(cid, 20)))
            || Number().Matches(start).Count(number => StandsFor(number, cid)) > 4;
    }

    private static bool StandsFor(Match number, int cid) =>
        int.TryParse(number.ValueSpan, CultureInfo.InvariantCulture, out var value)
        && value == cid
        && number.Length < 4;

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
