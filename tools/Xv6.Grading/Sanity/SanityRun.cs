using Xv6.Runner;
using Xv6.Scheduling.Statistics;
using Xv6.Scheduling.Traces;

namespace Xv6.Grading.Sanity;

/// <summary>What came of running one sanity program on a machine of its own.</summary>
internal sealed record SanityRun(
    SanityProgram Program,
    IReadOnlyList<ChildStatistics> Children,
    IReadOnlyList<ScheduleEvent> Trace)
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
        CancellationToken cancellation)
    {
        await using var machine = await Machine.BootAsync(image, options, cancellation);
        var children = await program.RunAsync(machine, cancellation);
        return new SanityRun(program, children, TraceReader.Parse(machine.VirtualMachine.ReadTrace()));
    }
}
