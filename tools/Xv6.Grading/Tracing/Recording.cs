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
