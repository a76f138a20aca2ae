using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;

namespace Xv6.Grading.Sanity;

/// <summary>Runs one of the student's three programs with probes/spy.c linked in, and judges one side of it.</summary>
internal sealed record SanityTest(string Name, string Side) : ProbeTest
{
    private static readonly OrderedDictionary<string, Func<WatchedProcess, Figures, IEnumerable<Finding>>> Judges =
        new()
        {
            ["RRsanity lines"] = (parent, _) => CountedLines.JudgeRoundRobin(parent),
            ["RRsanity times"] = (parent, figures) => PrintedStatistics.JudgeChildren(parent, figures, 10),
            ["Gsanity father"] = (parent, _) => CountedLines.JudgeFather(parent),
            ["Gsanity lines"] = (parent, _) => CountedLines.JudgeGuaranteed(parent),
            ["sanity lines"] = (parent, _) => Cids.JudgeLines(parent),
            ["sanity priorities"] = (parent, _) => Cids.JudgePriorities(parent),
            ["sanity averages"] = PrintedStatistics.JudgeAverages,
            ["sanity times"] = (parent, figures) => PrintedStatistics.JudgeChildren(parent, figures, Cids.Children),
        };

    /// <summary>The calls that the spy stands in for.</summary>
    public static IReadOnlyList<string> WatchedCalls { get; } =
    ["write", "fork", "exit", "wait", "wait2", "nice", "sleep", "uptime"];

    protected override GuestProgram Program => new("spy", Name);

    public static SanityTest Parse(string text) =>
        Judges.ContainsKey(text)
            ? new SanityTest(text.Split(' ')[0], text.Split(' ')[1])
            : throw new FormatException($"'{text}' is not one of: {string.Join(", ", Judges.Keys)}.");

    protected override string ArgumentsFor(GuestLauncher launcher) => Figures.Choose(launcher.Secret).Encode();

    protected override IEnumerable<Finding> Judge(Observation observation, GuestLauncher launcher)
    {
        var (parent, judge) = (WatchedProcess.Read(observation), Judges[$"{Name} {Side}"]);
        var messages = observation.Text[..Math.Min(observation.Text.Length, 500)];
        var transcript = $"What the parent printed:\n{parent.Output}\nWhat the kernel printed:\n{messages}";
        return judge(parent, Figures.Choose(launcher.Secret))
            .Select(finding => finding with { Evidence = new() { Transcript = transcript } });
    }
}
