using System.Globalization;

namespace Xv6.Scheduling.Scenarios;

/// <summary>
/// One entry of a log of the probe schedule.c: a process was running at this time, and about to do this.
/// </summary>
internal readonly record struct LogEntry(int Process, int Time, int Tick, int Number, StepKind Kind)
{
    private const int LongestScenario = 20_000;

    /// <summary>For <see cref="StepKind.Forked"/>, the process that was made.</summary>
    public int Child => Number % Scenario.MostProcesses;

    /// <summary>For <see cref="StepKind.Forked"/>, the tick in which the fork began.</summary>
    public int ForkTick => Number / Scenario.MostProcesses;

    /// <summary>All the logs, merged in order of time.</summary>
    public static List<LogEntry> Read(IEnumerable<string> lines, IEnumerable<string> counts, int processes)
    {
        var entries = lines.SelectMany(Parse).ToList();
        if (
            !counts.SequenceEqual(
                Enumerable.Range(0, processes).Select(process => $"{entries.Count(entry => entry.Process == process)}"))
            || entries.Count(entry => entry.Kind is StepKind.Finished or StepKind.Exit) != processes)
        {
            throw new ScenarioException("the processes of the scenario did not all live to report");
        }

        // The counter wraps round, so times are compared by their distance from the first.
        var first = entries[0].Time;
        entries = [.. entries.OrderBy(entry => unchecked(entry.Time - first))];
        return
            entries.Zip(entries.Skip(1)).All(pair => pair.First.Tick <= pair.Second.Tick)
            && (long)entries[^1].Tick - entries[0].Tick < LongestScenario
            ? entries
            : throw new ScenarioException("uptime() went backwards or leapt ahead");
    }

    /// <summary>The process, and then four fields for each entry. Times and ticks are steps from the last.</summary>
    private static IEnumerable<LogEntry> Parse(string line)
    {
        var fields = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var time = 0;
        var tick = 0;
        foreach (var entry in fields.Skip(1).Chunk(4))
        {
            time = unchecked(time + Integer(entry[0]));
            tick = unchecked(tick + Integer(entry[1]));
            yield return new(Integer(fields[0]), time, tick, Integer(entry[2]), (StepKind)entry[3][0]);
        }

        static int Integer(string field) => int.Parse(field, CultureInfo.InvariantCulture);
    }
}
