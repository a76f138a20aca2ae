using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Runner.Watching;
using Xv6.Scheduling.Traces;

namespace Xv6.Grading.Tracing;

/// <summary>What a scheduler did, and how that is known.</summary>
/// <param name="Events">Since the machine was powered on.</param>
/// <param name="EventsAtPrompt">How many of them came before the first command.</param>
internal sealed record Recording(IReadOnlyList<ScheduleEvent> Events, int EventsAtPrompt)
{
    /// <summary>Whether it was made by watching the process table, and not by the kernel.</summary>
    public bool IsFromOutside { get; init; }

    /// <summary>Why there are no events, if there are none.</summary>
    public string? Obstacle { get; init; }

    /// <summary>The lives of the processes that the commands started.</summary>
    public List<ProcessHistory> OfCommands() =>
    [
        .. ProcessHistory.From(Events)
            .Skip(Events.Take(EventsAtPrompt).Count(traced => traced.Kind == EventKind.Create)),
    ];
}

/// <summary>A machine at its first prompt, whose schedule is recorded: by its kernel, or else from outside.</summary>
internal sealed class TracedMachine : IAsyncDisposable
{
    private readonly string? obstacle;
    private readonly int eventsAtPrompt;

    private TracedMachine(Machine machine, string? obstacle = null)
    {
        Machine = machine;
        this.obstacle = obstacle;
        eventsAtPrompt = ReadEvents().Count;
    }

    public Machine Machine { get; }

    /// <param name="image">What to boot.</param>
    /// <param name="options">How it runs.</param>
    /// <param name="mayWatch">Whether to watch a kernel that keeps no trace, which makes it slower.</param>
    /// <param name="cancellation">Stops the boot.</param>
    public static async Task<TracedMachine> BootAsync(
        MachineImage image, MachineOptions options, bool mayWatch, CancellationToken cancellation)
    {
        if (!mayWatch || image.HasOurKernel)
        {
            var traced = new TracedMachine(await Machine.BootAsync(image, options, cancellation));
            if (!mayWatch || traced.eventsAtPrompt > 0)
            {
                return traced;
            }

            await traced.DisposeAsync();
        }

        ProcessTableLayout table;
        try
        {
            table = await ProcessTableLayout.ReadAsync(image.KernelPath, cancellation);
        }
        catch (InputException unreadable)
        {
            return new(await Machine.BootAsync(image, options, cancellation), unreadable.Message);
        }

        return new(await Machine.BootWatchedAsync(image, options, table, cancellation));
    }

    public Recording Read() => new(ReadEvents(), eventsAtPrompt)
    {
        IsFromOutside = Machine.VirtualMachine.Watcher is not null,
        Obstacle = obstacle,
    };

    public ValueTask DisposeAsync() => Machine.DisposeAsync();

    private List<ScheduleEvent> ReadEvents() => Machine.VirtualMachine.Watcher is { } watcher
        ? StateChanges.ToEvents(watcher.Changes)
        : TraceReader.Parse(Machine.VirtualMachine.ReadTrace());
}
