using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Grading.Expectations;
using static Xv6.Grading.Sanity.ProcessFindings;

namespace Xv6.Grading.Sanity;

/// <summary>Judges the numbered lines of RRsanity and Gsanity, in any case and with any punctuation.</summary>
/// <remarks>The words are judged apart from the numbers, so that a slip in the wording costs only a little.</remarks>
internal static partial class CountedLines
{
    public const int RRsanityChildren = 10;

    public static IEnumerable<Finding> JudgeRRsanity(WatchedProcess parent) =>
    [
        .. JudgeLines(parent.Children, ChildLine(), 1000, "child <pid> prints for the <i> time"),
        ForksTogether(parent, RRsanityChildren),
        Exit(parent.Children),
    ];

    public static IEnumerable<Finding> JudgeGsanity(WatchedProcess father) =>
    [
        .. JudgeLines([father, .. father.Children], ProcessLine(), 50, "process <pid> is printing for the <i> time"),
        Forks(father, 1) with { Cost = MajorCost },
        Exit([father, .. father.Children]),
    ];

    public static IEnumerable<Finding> JudgeFather(WatchedProcess father)
    {
        var line = FatherLine().Match(father.Output);
        var isRight = line.Success && line.Groups["pid"].Value == $"{father.Pid}";
        yield return Require(
            isRight, $"it prints \"Father pid is {father.Pid}\"", $"it printed {Finding.Quote(father.Output)}");
        yield return Forks(father, 1) with { Cost = MajorCost };
        if (isRight && father.Calls("fork") is [var fork, ..])
        {
            // The fork itself takes many ticks in some kernels.
            var ticks = fork.Tick - father.TickOf(line.Index);
            yield return new(
                ticks is >= 995 and <= 1100,
                "1,000 ticks pass between that line and the fork",
                $"the fork came {ticks} ticks after that line")
            {
                Cost = MajorCost,
            };
        }
    }

    private static IEnumerable<Finding> JudgeLines(
        IReadOnlyList<WatchedProcess> processes, Regex wording, int wanted, string shape)
    {
        var printed = processes.Select(process => (Process: process, Lines: LinesOf(process, wording))).ToList();
        var first = processes.Count > 0 ? $"it printed {Finding.Quote(processes[0].Output)}" : "it forked no child";
        yield return Require(printed.Exists(each => each.Lines.Count > 0), $"its processes print \"{shape}\"", first);
        yield return Finding.All(
            printed.Select(each => JudgeNumbers(each.Process, each.Lines, wanted, shape)), MajorCost);

        var misworded = printed.SelectMany(each => each.Lines.Take(1))
            .FirstOrDefault(line => !wording.IsMatch(line.Value));
        yield return new(
            misworded is null, $"each line reads \"{shape}\"", $"it printed {Finding.Quote(misworded?.Value ?? "")}")
        {
            Cost = MinorCost,
        };
    }

    /// <summary>
    /// The lines with the right words or, if there are none, the commonest kind that has two numbers.
    /// </summary>
    private static List<Match> LinesOf(WatchedProcess process, Regex wording)
    {
        if (wording.Matches(process.Output) is { Count: > 0 } worded)
        {
            return worded.ToList();
        }

        var kinds = TwoNumbers().Matches(process.Output).GroupBy(line => line.Groups["between"].Value);
        return kinds.MaxBy(kind => kind.Count())?.ToList() is { Count: > 1 } commonest ? commonest : [];
    }

    private static Finding JudgeNumbers(WatchedProcess process, List<Match> lines, int wanted, string shape)
    {
        static int Counter(Match line) => int.Parse(line.Groups["counter"].ValueSpan, CultureInfo.InvariantCulture);

        var start = lines.Count > 0 ? Math.Min(Counter(lines[0]), 1) : 0;
        var wrong = lines
            .Where((line, index) => line.Groups["pid"].Value != $"{process.Pid}" || Counter(line) != start + index)
            .FirstOrDefault();
        var actual = lines.Count == 0 ? $"it printed {Finding.Quote(process.Output)}"
            : wrong is null ? $"it printed {lines.Count} such lines"
            : $"one of its lines was {Finding.Quote(wrong.Value)}";
        return new(
            lines.Count == wanted && wrong is null,
            $"pid {process.Pid} prints \"{shape}\" {wanted} times, with its own pid, counting from 0 or 1",
            actual);
    }

    [GeneratedRegex(
        @"child\W*(pid\W*)?(?<pid>\d+)\W*prints?\W*for\W*the\W*(?<counter>\d{1,9})\W*(st|nd|rd|th)?\W*time",
        RegexOptions.IgnoreCase)]
    private static partial Regex ChildLine();

    [GeneratedRegex(
        @"process\W*(pid\W*)?(?<pid>\d+)\W*is\W*printing\W*for\W*the\W*(?<counter>\d{1,9})\W*(st|nd|rd|th)?\W*time",
        RegexOptions.IgnoreCase)]
    private static partial Regex ProcessLine();

    [GeneratedRegex(@"^[^\d\n]*(?<pid>\d+)(?<between>[^\d\n]+)(?<counter>\d{1,9})[^\d\n]*$", RegexOptions.Multiline)]
    private static partial Regex TwoNumbers();

    [GeneratedRegex(@"father(\W*s)?\W*pid\W*(is\W*)?(?<pid>\d+)", RegexOptions.IgnoreCase)]
    private static partial Regex FatherLine();
}
