using Xv6.Runner.Watching;
using Xv6.Scheduling.Traces;

namespace Xv6.Grading.Tracing;

/// <summary>Makes a trace out of the changes of state that were seen from outside a kernel.</summary>
/// <remarks>
/// The states that xv6 has always had are known by their names. What a student's own state or priority means is not
/// known, and is not guessed. A new name is only seen at the process's next change of state.
/// </remarks>
internal static class StateChanges
{
    public static List<ScheduleEvent> ToEvents(IEnumerable<StateChange> changes)
    {
        List<ScheduleEvent> events = [];
        Dictionary<int, StateChange> living = [];
        foreach (var change in changes)
        {
            var isNew = living.GetValueOrDefault(change.Slot)?.Pid != change.Pid;
            if (change.To is "UNUSED" or "EMBRYO" or "USED" || (isNew && change.To is not ("RUNNABLE" or "RUNNING")))
            {
                living.Remove(change.Slot);
                continue;
            }

            if (isNew)
            {
                Add(EventKind.Create, change.Slot);
                Add(EventKind.HideLevel);
            }

            if (isNew || change.Name != living[change.Slot].Name)
            {
                Add(EventKind.Exec, name: change.Name);
            }

            living[change.Slot] = change;
            if (!isNew || change.To == "RUNNING")
            {
                Add(KindOf(change));
            }

            void Add(EventKind kind, int value = 0, string? name = null) =>
                events.Add(new(change.Tick, kind, change.Pid, change.Cpu, value, name));
        }

        return events;
    }

    private static EventKind KindOf(StateChange change) => change.To switch
    {
        "RUNNABLE" => change.From == "RUNNING" ? EventKind.Preempt : EventKind.Wake,
        "RUNNING" => EventKind.Dispatch,
        "SLEEPING" => EventKind.Sleep,
        "ZOMBIE" => EventKind.Exit,
        _ => EventKind.Unknown,
    };
}
