using Xv6.Grading.Expectations;
using static Xv6.Grading.Sanity.ProcessFindings;

namespace Xv6.Grading.Sanity;

/// <summary>Judges the statistics that RRsanity and sanity print from the times that wait2 gave them.</summary>
internal sealed class StatisticsJudge(WatchedProcess parent, PlantedTimes planted)
{
    private const decimal GroupShare = 0.25m;

    private readonly PrintedStatistics printed = new(parent.Output, planted);

    private IEnumerable<(WatchedProcess Child, Times Times)> Children => parent.Children.Zip(planted.Children);

    public static IEnumerable<Finding> JudgeRRsanity(WatchedProcess parent, PlantedTimes planted)
    {
        var judge = new StatisticsJudge(parent, planted);
        return [.. judge.JudgeChildren(cids: null), judge.JudgeTiming()];
    }

    public static IEnumerable<Finding> JudgeSanity(WatchedProcess parent, PlantedTimes planted) =>
        new StatisticsJudge(parent, planted).JudgeChildren(Cids.Of(parent));

    public static IEnumerable<Finding> JudgeAverages(WatchedProcess parent, PlantedTimes planted) =>
        parent.Children.Count == Cids.Children
            ? new StatisticsJudge(parent, planted).JudgeAverages()
            : [Forks(parent, Cids.Children)];

    private IEnumerable<Finding> JudgeChildren(List<int>? cids)
    {
        yield return Require(parent.Children.Count > 0, "there are children to report on", "the parent forked none");
        yield return CallsWait2();
        yield return JudgeFigure("waiting", times => times.Waiting, MajorCost);
        yield return JudgeFigure("running", times => times.Running, MajorCost);
        yield return JudgeFigure("turnaround", times => times.Turnaround, MinorCost);
        yield return Finding.All(Children.Select(each => JudgeLabels(each.Times)), MajorCost);

        var rows = new List<ChildRow>();
        foreach (var (index, (child, times)) in Children.Index())
        {
            if (printed.PositionOf(times) is { } position)
            {
                rows.Add(new(child.Pid, cids?[index], position));
            }
        }

        yield return ChildLabels.Judge([.. rows.OrderBy(row => row.Position)], printed) with { Cost = MajorCost };
        yield return Exit([parent]);
    }

    private Finding CallsWait2() =>
        Require(
            !parent.NeverCalls("wait2"), "the parent gets its children's times from wait2", "it never called wait2");

    private Finding JudgeFigure(string name, Func<Times, int> figure, decimal cost) =>
        Finding.All(
            Children.Select(each => new Finding(
                printed.Has(figure(each.Times)),
                $"told by wait2 that pid {each.Child.Pid} waited {each.Times.Waiting} ticks and ran "
                    + $"{each.Times.Running}, it prints {each.Times}",
                $"with the grader's made-up times from wait2, it never printed the {name} time {figure(each.Times)}")),
            cost);

    private Finding JudgeLabels(Times times) =>
        printed.AreMislabelled(times)
            ? new(
                false,
                $"it prints {times}",
                $"it printed one time as another: {Finding.Quote(printed.LineAt(printed.PositionOf(times)!.Value))}")
            : Finding.Pass;

    /// <summary>Only RRsanity is told to hold its statistics back.</summary>
    private Finding JudgeTiming()
    {
        var waits = parent.Calls("wait");
        var lastExit = waits.Count >= parent.Children.Count && waits.Count > 0
            ? waits[parent.Children.Count - 1].Printed
            : int.MaxValue;
        return Finding.All(
            Children.Select(each => new Finding(
                !(printed.PositionOf(each.Times) < lastExit),
                "times are printed only when all the children have exited",
                $"those of pid {each.Child.Pid} were printed sooner")),
            MajorCost);
    }

    private IEnumerable<Finding> JudgeAverages()
    {
        yield return CallsWait2();
        yield return JudgeMean(planted.Mean(_ => true), "all the children");

        var cids = Cids.Of(parent);
        foreach (var (level, name) in PrintedStatistics.Levels.Index())
        {
            bool IsMember(int index) => Cids.Level(cids[index]) == level;
            var mean = planted.Mean(IsMember);
            var finding = JudgeMean(mean, $"the {name} group");

            // Children that call nice wrongly are charged for that. To name their real level is no second fault.
            var realLevels = parent.Children.Where((_, index) => IsMember(index))
                .Select(child => PrintedStatistics.Levels[Math.Min(child.Calls("nice").Count, 2)]);
            var named = finding.Met ? printed.LevelNamedAt(printed.PositionOf(mean)!.Value) : null;
            yield return named is null || named == name || realLevels.All(real => real == named)
                ? finding
                : finding with { Met = false, Actual = $"it gave the {name} group's averages as the {named} group's" };
        }
    }

    /// <summary>
    /// Each of the four groups is a quarter of the check. One that lacks only turnaround keeps most of it.
    /// </summary>
    private Finding JudgeMean(Times mean, string group)
    {
        var missing = mean.All.Where(figure => !printed.Has(figure)).ToList();
        var expected = $"from the times that wait2 told it, it prints the averages of {group}: {mean}";
        var actual = $"with the grader's made-up times from wait2, it never printed {string.Join(" or ", missing)}";
        var finding = missing.Count == 0
            ? JudgeLabels(mean) with { Expected = expected }
            : new(false, expected, actual);
        return finding with { Cost = missing.SequenceEqual([mean.Turnaround]) ? MinorCost * GroupShare : GroupShare };
    }
}
