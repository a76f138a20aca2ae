using System.Text.Json;

namespace Xv6.Scheduling.Traces;

/// <summary>Writes traces in the Trace Event format, which Perfetto opens.</summary>
/// <remarks>
/// Each run is two groups of tracks. One has a track for each process, with its states as slices and the kernel's
/// events as instants. The other has a track for each CPU.
/// </remarks>
internal sealed class TraceEventWriter(Utf8JsonWriter json, LevelNames levels)
{
    private const long MicrosecondsPerTick = 10_000;

    public static void Write(
        Stream stream, IEnumerable<(string Name, IReadOnlyList<ScheduleEvent> Trace)> runs, LevelNames levels)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("displayTimeUnit", "ms");
        json.WriteStartArray("traceEvents");
        var writer = new TraceEventWriter(json, levels);
        foreach (var (index, (name, trace)) in runs.Index())
        {
            writer.WriteRun(name, trace, processGroup: (2 * index) + 1, cpuGroup: (2 * index) + 2);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static string Word<T>(T value)
        where T : Enum => value.ToString().ToLowerInvariant();

    private void WriteRun(string name, IReadOnlyList<ScheduleEvent> trace, int processGroup, int cpuGroup)
    {
        Name("process_name", processGroup, 0, $"{name}: processes");
        Name("process_name", cpuGroup, 0, $"{name}: CPUs");
        foreach (var cpu in trace.Select(traced => traced.Cpu).Distinct().Order())
        {
            Name("thread_name", cpuGroup, CpuTrack(cpu), $"CPU {cpu}");
        }

        foreach (var process in ProcessHistory.From(trace))
        {
            Name("thread_name", processGroup, ProcessTrack(process.Pid), $"{process.Name} (pid {process.Pid})");
            foreach (var stretch in process.Stretches.Where(stretch => stretch.To > stretch.From))
            {
                Slice("state", Word(stretch.Activity), processGroup, ProcessTrack(process.Pid), process, stretch);
                if (stretch.Activity == Activity.Running)
                {
                    Slice("cpu", $"{process.Name} {process.Pid}", cpuGroup, CpuTrack(stretch.Cpu), process, stretch);
                }
            }
        }

        foreach (var traced in trace.Where(traced => traced.Kind is not (EventKind.Keep or EventKind.HideLevel)))
        {
            Begin("i", Word(traced.Kind), processGroup, ProcessTrack(traced.Pid));
            json.WriteString("cat", "event");
            json.WriteString("s", "t");
            End(
                traced.Tick,
                traced.Pid,
                traced.Cpu,
                traced.Kind == EventKind.Nice ? traced.Value : null);
        }

        // Perfetto takes a thread's id to be unique in the whole trace.
        int ProcessTrack(int pid) => ((processGroup - 1) * 1_000_000) + pid;
        int CpuTrack(int cpu) => ((cpuGroup - 1) * 1_000_000) + cpu;
    }

    private void Name(string kind, int group, int track, string name)
    {
        Begin("M", kind, group, track);
        json.WriteStartObject("args");
        json.WriteString("name", name);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void Slice(string category, string name, int group, int track, ProcessHistory process, Stretch stretch)
    {
        Begin("X", name, group, track);
        json.WriteString("cat", category);
        json.WriteNumber("dur", (stretch.To - stretch.From) * MicrosecondsPerTick);
        End(stretch.From, process.Pid, stretch.Cpu, stretch.Level);
    }

    private void Begin(string phase, string name, int group, int track)
    {
        json.WriteStartObject();
        json.WriteString("ph", phase);
        json.WriteString("name", name);
        json.WriteNumber("pid", group);
        json.WriteNumber("tid", track);
    }

    private void End(int tick, int pid, int cpu, int? priority)
    {
        json.WriteNumber("ts", tick * MicrosecondsPerTick);
        json.WriteStartObject("args");
        json.WriteNumber("tick", tick);
        json.WriteNumber("pid", pid);
        json.WriteNumber("cpu", cpu);
        if (priority is { } level)
        {
            json.WriteString("priority", levels[level]);
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
