namespace Xv6.Scheduling.Traces;

/// <summary>The numbers are those of xv6/kernel/trace.h.</summary>
internal enum EventKind
{
    /// <summary>The value is its slot in the process table.</summary>
    Create = 1,
    Dispatch = 2,
    Preempt = 3,

    /// <summary>A tick left it on its CPU.</summary>
    Keep = 4,
    Sleep = 5,
    Wake = 6,
    Exit = 7,

    /// <summary>It has a new name.</summary>
    Exec = 8,

    /// <summary>The value is its new priority level, of which 0 is the highest.</summary>
    Nice = 9,

    /// <summary>
    /// Its priority level cannot be known. Only a trace that is made from outside has this and the next.
    /// </summary>
    HideLevel = 100,

    /// <summary>It has entered a state whose meaning is not known.</summary>
    Unknown = 101,

    /// <summary>
    /// The process whose pid is the value begins to create this one. Only a scenario's schedule has this and the next.
    /// </summary>
    Fork = 102,

    /// <summary>It makes the named system call, with the value as the argument.</summary>
    Call = 103,
}

/// <summary>
/// Something that happened to a process. A trace lists these in the one order in which they happened.
/// </summary>
internal readonly record struct ScheduleEvent(
    int Tick,
    EventKind Kind,
    int Pid,
    int Cpu = 0,
    int Value = 0,
    string? Name = null);
