using System.Text.RegularExpressions;
using Xv6.Grading.Trials;

namespace Xv6.Grading.Programs;

/// <summary>Judges what the children of sanity do with their cids.</summary>
internal static partial class Cids
{
    public const int Children = 30;

    private const int Prints = 500;

    /// <summary>
    /// Each child's cid, in the order of their forks, by whichever way of counting fits their output best.
    /// </summary>
    public static List<int> Of(WatchedProcess parent)
    {
        Func<int, int>[] numberings = [index => index, index => index + 1, index => Children - 1 - index];
        var best = numberings.MaxBy(cid =>
            parent.Children.Where((child, index) => Count(child.Output, cid(index)) > Prints / 10).Count()
        )!;
        return [.. parent.Children.Select((_, index) => best(index))];
    }

    /// <summary>How often a child with this cid calls nice.</summary>
    public static int Level(int cid) => (cid + 1) % 3;

    public static IEnumerable<Finding> JudgeLines(WatchedProcess parent) =>
        [
            CountedLines.Forks(parent, Children),
            new(
                parent.ForksBeforeWaiting,
                "the children are all forked before any is waited for, so that they compete",
                "the parent waited for a child before it had forked the rest"),
            .. parent
                .Children.Zip(Of(parent), (child, cid) => (child, cid, count: Count(child.Output, cid)))
                .Select(seen => new Finding(
                    seen.count == Prints,
                    $"the child with cid {seen.cid} prints that number {Prints} times",
                    $"it printed it {seen.count} times, and began "
                        + $"{Finding.Quote(seen.child.Output[..Math.Min(40, seen.child.Output.Length)])}")),
        ];

    public static IEnumerable<Finding> JudgePriorities(WatchedProcess parent) =>
        [
            new(
                parent.Children.Count >= 3,
                "there are children of each priority",
                $"the parent forked {parent.Children.Count}"),
            .. parent
                .Children.Zip(Of(parent))
                .SelectMany(seen =>
                    new Finding[]
                    {
                        new(
                            seen.First.Calls("nice").Count == Level(seen.Second),
                            $"the child with cid {seen.Second} calls nice {Level(seen.Second)} times",
                            $"it called it {seen.First.Calls("nice").Count} times"),
                        new(
                            seen.First.Calls("nice").TrueForAll(call => call.Printed <= seen.First.Output.Length / 2),
                            $"the child with cid {seen.Second} calls nice before it does its printing",
                            "it called it afterwards"),
                    }),
        ];

    /// <summary>How many times the output gives the cid, leaving out banners, and counters that pass by it.</summary>
    internal static int Count(string output, int cid)
    {
        var wanted = $"{cid}";
        bool IsCid(Match number) => number.Value.TrimStart('0') == wanted.TrimStart('0');

        // One to a line: count the lines of the commonest shape.
        var lines = output
            .Split('\n')
            .Where(line => Number().Matches(line).Any(IsCid))
            .CountBy(line => Number().Replace(line, "").Replace(" ", ""))
            .Select(shape => shape.Value)
            .DefaultIfEmpty()
            .Max();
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

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number();
}
