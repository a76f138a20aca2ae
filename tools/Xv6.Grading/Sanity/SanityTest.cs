using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;

namespace Xv6.Grading.Sanity;

/// <summary>
/// Runs one of the student's three programs with the probe spy.c linked in, and judges one part of it.
/// </summary>
/// <param name="Name">The program.</param>
/// <param name="Part">What is judged, such as "lines".</param>
internal sealed record SanityTest(string Name, string Part) : ProbeTest
{
    public const string Probe = "spy";

    private const int LongestKernelOutput = 500;

    private static readonly OrderedDictionary<string, Func<WatchedProcess, PlantedTimes, IEnumerable<Finding>>> Judges =
        new()
        {
            ["RRsanity lines"] = (parent, _) => CountedLines.JudgeRRsanity(parent),
            ["RRsanity times"] = StatisticsJudge.JudgeRRsanity,
            ["Gsanity father"] = (parent, _) => CountedLines.JudgeFather(parent),
            ["Gsanity lines"] = (parent, _) => CountedLines.JudgeGsanity(parent),
            ["sanity lines"] = (parent, _) => Cids.JudgeLines(parent),
            ["sanity priorities"] = (parent, _) => Cids.JudgePriorities(parent),
            ["sanity averages"] = StatisticsJudge.JudgeAverages,
            ["sanity times"] = StatisticsJudge.JudgeSanity,
        };

    protected override GuestProgram Program => new(Probe, Name, "write fork exit wait wait2 nice sleep uptime");

    public static SanityTest Parse(string text) =>
        Judges.ContainsKey(text)
            ? new SanityTest(text.Split(' ')[0], text.Split(' ')[1])
            : throw new FormatException($"'{text}' is not one of: {string.Join(", ", Judges.Keys)}.");

    protected override string ArgumentsFor(LinkedSystem system) => PlantedTimes.Choose(system.Secret).Encode();

    protected override IEnumerable<Finding> Judge(Observation observation, LinkedSystem system)
    {
        var parent = WatchedProcess.Read(observation);
        var messages = observation.Text[..Math.Min(observation.Text.Length, LongestKernelOutput)];
        var transcript = $"What the parent printed:\n{parent.Output}\nWhat the kernel printed:\n{messages}";
        return Judges[$"{Name} {Part}"](parent, PlantedTimes.Choose(system.Secret))
            .Select(finding => finding with { Evidence = new() { Transcript = transcript } });
    }
}
