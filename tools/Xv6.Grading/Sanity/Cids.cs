using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Grading.Expectations;

namespace Xv6.Grading.Sanity;

/// <summary>Judges what the children of sanity do with their cids.</summary>
internal static partial class Cids
{
    public const int Children = 30;

    private const int Prints = 500;
    private const int QuotedLength = 40;

    /// <summary>What each child takes for its cid, in the order of their forks. It may be its pid.</summary>
    public static List<int> Of(WatchedProcess parent) =>
        BestFit(parent, [.. Numberings(parent), [.. parent.Children.Select(child => child.Pid)]]);

    /// <summary>How often a child with this cid calls nice.</summary>
    public static int Level(int cid) => (cid + 1) % 3;

    public static IEnumerable<Finding> JudgeLines(WatchedProcess parent)
    {
        var cids = Of(parent);
        var counts = parent.Children.Zip(cids, (child, cid) =>
        {
            var count = Count(child.Output, cid);
            var start = child.Output[..Math.Min(QuotedLength, child.Output.Length)];
            return new Finding(
                count == Prints,
                $"the child with cid {cid} prints that number {Prints} times",
                $"cid {cid} printed its number {count} times, and began {Finding.Quote(start)}");
        });
        return
        [
            ProcessFindings.Require(
                parent.Children.Zip(cids).Any(pair => KeepsPrinting(pair.First.Output, pair.Second)),
                "each child prints its cid again and again",
                parent.Children is [var first, ..]
                    ? $"the first printed {Finding.Quote(first.Output)}"
                    : "it forked none"),
            new(
                Numberings(parent).Exists(cids.SequenceEqual),
                $"the children's cids count from 0 to {Children - 1}",
                "each child printed its pid in place of a cid")
            {
                Cost = ProcessFindings.MajorCost,
            },
            ProcessFindings.ForksTogether(parent, Children),
            Finding.All(counts, ProcessFindings.MajorCost),
            ProcessFindings.Exit(parent.Children),
        ];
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

        // Many to a line: the longest run with one separator, or failing that every mention.
        var longest = LongestRun(output, numbers, cid);
        var mentions = numbers.Count(IsCid);
        return longest > Prints / 2 ? longest
            : mentions == Prints + 1 ? Prints
            : mentions;
    }

    private static int LongestRun(string output, MatchCollection numbers, int cid)
    {
        var longest = 0;
        var run = 0;
        var separator = "";
        var end = 0;
        foreach (Match number in numbers)
        {
            var before = output[end..number.Index].Trim();
            run = !StandsFor(number, cid) ? 0
                : run < 2 || before == separator ? run + 1
                : 2;
            longest = Math.Max(longest, run);
            separator = before;
            end = number.Index + number.Length;
        }

        return longest;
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

    /// <summary>Whether the output repeats this cid. Its start is enough to tell.</summary>
    private static bool KeepsPrinting(string output, int cid)
    {
        var start = output[..Math.Min(output.Length, 500)];
        return start.Contains(string.Concat(Enumerable.Repeat(cid, 20)))
            || (start.AsSpan().Count($"{cid}") > 4
                && Number().Matches(start).Count(number => StandsFor(number, cid)) > 4);
    }

    private static bool StandsFor(Match number, int cid) =>
        int.TryParse(number.ValueSpan, CultureInfo.InvariantCulture, out var value)
        && value == cid
        && number.Length < 4;

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
