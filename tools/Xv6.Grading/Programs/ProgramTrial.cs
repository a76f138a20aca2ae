using Xv6.Grading.Trials;

namespace Xv6.Grading.Programs;

/// <summary>Runs one of the student's three programs with probes/spy.c linked in, and judges one side of it.</summary>
internal sealed record ProgramTrial(string Program, string Side) : ITrial
{
    private const string Launcher = "launch";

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

    /// <summary>Slow enough that a program which waits out ten seconds in a loop is soon done.</summary>
    public Conditions Usual => new(Shift: 5, TimeSpan.FromSeconds(60));

    public IEnumerable<GuestProgram> Programs => [new(Launcher), Watched];

    private GuestProgram Watched => new("spy", Program);

    public static ProgramTrial Parse(string text) =>
        Judges.ContainsKey(text)
            ? new ProgramTrial(text.Split(' ')[0], text.Split(' ')[1])
            : throw new FormatException($"'{text}' is not one of: {string.Join(", ", Judges.Keys)}.");

    public async Task<IReadOnlyList<Finding>> RunAsync(Bench bench, CancellationToken cancellation)
    {
        var (figures, path) = (Figures.Choose(bench.Secret), $"/{Program}");
        var files = new Dictionary<string, byte[]> { [path] = bench.Prepare(Watched, path, figures.Encode()) };
        var observation = await bench.RunProbeAsync(Launcher, path, files, cancellation);
        var parent = WatchedProcess.Read(observation);
        var transcript =
            $"What the parent printed:\n{parent.Output}\nWhat the kernel "
                + $"printed:\n{observation.Text[..Math.Min(observation.Text.Length, 500)]}";
        return
        [
            .. Judges[$"{Program} {Side}"]
                (parent, figures)
                .Select(finding => finding with { Evidence = new() { Transcript = transcript } }),
        ];
    }
}
