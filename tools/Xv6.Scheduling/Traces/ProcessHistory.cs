namespace Xv6.Scheduling.Traces;

internal enum Activity
{
    Runnable,
    Running,
    Asleep,
    Unknown,
}

/// <summary>A stretch of ticks, which may be none, in which a process did one thing at one priority.</summary>
/// <remarks>The level is null where it is not known.</remarks>
internal readonly record struct Stretch(Activity Activity, int? Level, int Cpu, int From, int To);

/// <summary>The life of one process, as a trace tells it. All times are ticks.</summary>
internal sealed class ProcessHistory
{
    private readonly List<Stretch> stretches = [];

    private ProcessHistory(ScheduleEvent creation, ProcessHistory? parent)
    {
        Pid = creation.Pid;
        ParentPid = parent?.Pid;
        Name = parent?.Name ?? "init";
        Created = creation.Tick;
        stretches.Add(new Stretch(Activity.Runnable, 0, creation.Cpu, Created, Created));
    }

    public int Pid { get; }

    public int? ParentPid { get; }

    /// <summary>The last program that it ran.</summary>
    public string Name { get; private set; }

    public int Created { get; }

    public int? Exited { get; private set; }

    /// <summary>In order, with no gaps, up to its exit or the end of the trace.</summary>
    public IReadOnlyList<Stretch> Stretches => stretches;

    public int RunningTime =>
        stretches.Where(stretch => stretch.Activity == Activity.Running).Sum(stretch => stretch.To - stretch.From);

    /// <summary>Sleep counts as waiting, as it does for <c>wait2</c>.</summary>
    public int WaitingTime => stretches[^1].To - Created - RunningTime;

    /// <summary>From its creation until it first ran, or null if it never did.</summary>
    public int? ResponseTime =>
        stretches
            .Where(stretch => stretch.Activity == Activity.Running)
            .Select(stretch => (int?)stretch.From)
            .FirstOrDefault() - Created;

    /// <summary>The processes that the trace saw created, in that order.</summary>
    public static List<ProcessHistory> From(IReadOnlyList<ScheduleEvent> trace)
    {
        var histories = new OrderedDictionary<int, ProcessHistory>();
        var onCpu = new Dictionary<int, ProcessHistory>();
        foreach (var traced in trace)
        {
            if (traced.Kind == EventKind.Create)
            {
                histories[traced.Pid] = new ProcessHistory(traced, onCpu.GetValueOrDefault(traced.Cpu));
            }
            else if (histories.TryGetValue(traced.Pid, out var history))
            {
                history.Apply(traced);
                if (traced.Kind == EventKind.Dispatch)
                {
                    onCpu[traced.Cpu] = history;
                }
            }
        }

        foreach (var survivor in histories.Values.Where(history => history.Exited is null))
        {
            survivor.stretches[^1] = survivor.stretches[^1] with { To = trace[^1].Tick };
        }

        return [.. histories.Values];
    }

    private void Apply(ScheduleEvent traced)
    {
        stretches[^1] = stretches[^1] with { To = traced.Tick };
        var next = stretches[^1] with { From = traced.Tick, Cpu = traced.Cpu };
        switch (traced.Kind)
        {
            case EventKind.Dispatch:
                stretches.Add(next with { Activity = Activity.Running });
                break;
            case EventKind.Preempt or EventKind.Wake:
                stretches.Add(next with { Activity = Activity.Runnable });
                break;
            case EventKind.Sleep:
                stretches.Add(next with { Activity = Activity.Asleep });
                break;
            case EventKind.Nice:
                stretches.Add(next with { Level = traced.Value });
                break;
            case EventKind.HideLevel:
                stretches[^1] = stretches[^1] with { Level = null };
                break;
            case EventKind.Unknown:
                stretches.Add(next with { Activity = Activity.Unknown });
                break;
            case EventKind.Exec:
                Name = traced.Name ?? Name;
                break;
            case EventKind.Exit:
                Exited = traced.Tick;
                break;
        }
    }
}
