using Xv6.Grading.Tracing;
using Xv6.Runner;
using Xv6.Scheduling.Statistics;

namespace Xv6.Grading.Sanity;

/// <summary>What came of running one sanity program on a machine of its own.</summary>
internal sealed record SanityRun(
    SanityProgram Program,
    IReadOnlyList<ChildStatistics> Children,
    Recording Recording)
{
    /// <summary>Of all the children, and then of each priority that they have.</summary>
    public IReadOnlyList<GroupTimes> Averages => GroupTimes.Of(
    [
        .. Children.Select(child => new ProcessTimes(
            child.Pid, child.Cid, GroupOf(child), child.WaitingTime, child.RunningTime, Response: null)),
    ]);

    public static PriorityGroup? GroupOf(ChildStatistics child) =>
        child.Priority is { } priority ? new((int)priority, priority.ToString().ToLowerInvariant()) : null;

    public static async Task<SanityRun> RunAsync(
        SanityProgram program,
        MachineImage image,
        MachineOptions options,
        bool needsTrace,
        CancellationToken cancellation)
    {
        await using var traced = await TracedMachine.BootAsync(image, options, needsTrace, cancellation);
        var children = await program.RunAsync(traced.Machine, cancellation);
        return new SanityRun(program, children, await traced.ReadAsync(cancellation));
    }
}
