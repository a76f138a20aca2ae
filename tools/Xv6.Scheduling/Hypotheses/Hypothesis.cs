using Xv6.Scheduling.Checking;

namespace Xv6.Scheduling.Hypotheses;

/// <summary>One state that a correct scheduler could be in, after the events so far.</summary>
/// <remarks>
/// Each event returns every state that may follow, which is more than one where the assignment lets the student
/// choose. A hypothesis is told of an event before the <see cref="Moment"/> is changed by it.
/// </remarks>
internal abstract record Hypothesis
{
    /// <summary>
    /// What it has inferred that a student would not know, such as "a boost at tick 7". It may be empty.
    /// </summary>
    public virtual string Assumption => "";

    public abstract IEnumerable<Hypothesis> Fork(Moment moment, ProcessState parent, int child);

    /// <summary>A fork is done, or a process that existed before the log first appears.</summary>
    public abstract IEnumerable<Hypothesis> Create(Moment moment, ProcessState process);

    public abstract IEnumerable<Hypothesis> Wake(Moment moment, ProcessState process);

    /// <summary>The running process sleeps or exits.</summary>
    public abstract IEnumerable<Hypothesis> Block(Moment moment, ProcessState process);

    public virtual IEnumerable<Hypothesis> Call(Moment moment, ProcessState caller, string call, int argument) =>
        [this];

    /// <summary>The timer interrupts. The moment is already that of the new tick.</summary>
    public abstract IEnumerable<Hypothesis> Tick(Moment moment);

    /// <summary>A process gets or keeps the CPU, whether or not it should.</summary>
    public abstract IEnumerable<Hypothesis> Choose(Moment moment, ProcessState chosen);

    /// <summary>Each rule that this choice breaks.</summary>
    public abstract IEnumerable<Violation> JudgeChoice(Moment moment, ProcessState chosen);

    /// <summary>Each rule that the running process breaks by going on, with no choice having been made.</summary>
    public virtual IEnumerable<Violation> JudgeGoingOn(Moment moment) => [];
}
