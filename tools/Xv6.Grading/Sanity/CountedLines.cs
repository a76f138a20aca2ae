using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Grading.GuestTests;

namespace Xv6.Grading.Sanity;

/// <summary>Judges the numbered lines of RRsanity and Gsanity, in any case and with any punctuation.</summary>
internal static partial class CountedLines
{
    public static Finding Forks(WatchedProcess parent, int children) =>
        new(
            parent.Children.Count == children && parent.Children.All(child => child.Children.Count == 0),
            $"the parent forks {children} child{(children == 1 ? "" : "ren")}, and no child forks",
            $"the parent forked {parent.Children.Count}, and they forked "
                + $"{parent.Children.Sum(child => child.Children.Count)}");

    public static Finding Compete(WatchedProcess parent) =>
        new(
            parent.ForksBeforeWaiting,
            "the children are all forked before any is waited for, so that they compete",
            "the parent waited for a child before it had forked the rest");

    public static IEnumerable<Finding> JudgeRoundRobin(WatchedProcess parent) =>
        [
            Forks(parent, 10),
            Compete(parent),
            .. parent.Children.Select(child => Count(child, ChildLine(), 1000, "child <pid> prints for the <i> time")),
        ];

    public static IEnumerable<Finding> JudgeGuaranteed(WatchedProcess father) =>
        [
            Forks(father, 1),
            .. father
                .Children.Prepend(father)
                .Select(process => Count(process, ProcessLine(), 50, "process <pid> is printing for the <i> time")),
        ];

    public static IEnumerable<Finding> JudgeFather(WatchedProcess father)
    {
        var line = FatherLine().Match(father.Output);
        var isRight = line.Success && line.Groups["pid"].Value == $"{father.Pid}";
        yield return new(
            isRight,
            $"it prints \"Father pid is {father.Pid}\"",
            $"it printed {Finding.Quote(father.Output)}");
        yield return Forks(father, 1);
        if (isRight && father.Calls("fork") is [var fork, ..])
        {
            // The fork itself takes many ticks in some kernels.
            var ticks = fork.Tick - father.TickOf(line.Index);
            yield return new(
                ticks is >= 995 and <= 1100,
                "1,000 ticks pass between that line and the fork",
                $"the fork came {ticks} ticks after that line");
        }
    }

    private static Finding Count(WatchedProcess process, Regex pattern, int wanted, string shape)
    {
        var lines = pattern.Matches(process.Output);
        var counters = lines
            .Select(line => int.Parse(line.Groups["counter"].ValueSpan, CultureInfo.InvariantCulture))
            .ToList();
        var wrong = lines
            .Index()
            .FirstOrDefault(line =>
                line.Item.Groups["pid"].Value != $"{process.Pid}"
                || counters[line.Index] != line.Index + Math.Min(counters[0], 1))
            .Item;
        return new(
            lines.Count == wanted && wrong is null,
            $"pid {process.Pid} prints \"{shape}\" {wanted} times, with its own pid, counting from 0 or 1",
            lines.Count == 0 ? $"it printed {Finding.Quote(process.Output)}"
                : wrong is null ? $"it printed {lines.Count} such lines"
                : $"one of its lines was {Finding.Quote(wrong.Value)}");
    }

    [GeneratedRegex(
        @"child\W*(pid\W*)?(?<pid>\d+)\W*prints?\W*for\W*the\W*(?<counter>\d{1,9})\W*(st|nd|rd|th)?\W*time",
        RegexOptions.IgnoreCase)]
    private static partial Regex ChildLine();

    [GeneratedRegex(
        @"process\W*(pid\W*)?(?<pid>\d+)\W*is\W*printing\W*for\W*the\W*(?<counter>\d{1,9})\W*(st|nd|rd|th)?\W*time",
        RegexOptions.IgnoreCase)]
    private static partial Regex ProcessLine();

    [GeneratedRegex(@"father(\W*s)?\W*pid\W*(is\W*)?(?<pid>\d+)", RegexOptions.IgnoreCase)]
    private static partial Regex FatherLine();
}
