using System.Globalization;

namespace Xv6.Scheduling.Scenarios;

/// <summary>
/// One line of a log of the probe schedule.c: a process was running at this time, and about to do this.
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
        var entries = lines.Select(Parse).ToList();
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

    private static LogEntry Parse(string text)
    {
        var fields = text.Split(' ');
        int Field(int index) => int.Parse(fields[index], CultureInfo.InvariantCulture);
        return new LogEntry(Field(0), Field(1), Field(2), Field(3), (StepKind)fields[4][0]);
    }
}
