using Xv6.Runner.Tracing;

namespace Xv6.Runner.Statistics;

/// <summary>Mean times, in ticks, of the children of one priority, or of all of them.</summary>
internal sealed record Averages(Priority? Priority, int Children, double Waiting, double Running, double Turnaround)
{
    public static Averages Of(Priority? priority, IReadOnlyCollection<ChildStatistics> children) =>
        new(
            priority,
            children.Count,
            Math.Round(children.Average(child => child.WaitingTime), 2),
            Math.Round(children.Average(child => child.RunningTime), 2),
            Math.Round(children.Average(child => child.Turnaround), 2));
}

/// <summary>What came of running one sanity program on a machine of its own.</summary>
internal sealed record SanityRun(
    SanityProgram Program,
    IReadOnlyList<ChildStatistics> Children,
    IReadOnlyList<ScheduleEvent> Trace)
{
    /// <summary>Of all the children, and then of each priority that they have.</summary>
    public IReadOnlyList<Averages> Averages =>
        Children.Count == 0
            ? []
            :
            [
                Statistics.Averages.Of(null, Children),
                .. Children
                    .Where(child => child.Priority is not null)
                    .GroupBy(child => child.Priority)
                    .OrderBy(group => group.Key)
                    .Select(group => Statistics.Averages.Of(group.Key, [.. group])),
            ];

    public static async Task<SanityRun> RunAsync(
        SanityProgram program,
        MachineImage image,
        MachineOptions options,
        CancellationToken cancellation)
    {
        await using var machine = await Machine.BootAsync(image, options, cancellation);
        return new SanityRun(program, await program.RunAsync(machine, cancellation), machine.Rig.ReadTrace());
    }
}
