using System.CommandLine;
using Xv6.Hosting;
using Xv6.Scheduling.Traces;

namespace Xv6.Cli.Options;

/// <summary>The file that --trace names.</summary>
internal static class TraceFile
{
    /// <summary>Refuses a place that cannot be written, before any time is spent.</summary>
    public static void Validate(ParseResult parsed)
    {
        if (
            parsed.GetValue(SystemOptions.Trace) is { } path
            && (
                path.Length == 0
                || Directory.Exists(path)
                || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))))
        {
            throw new InputException($"Cannot write the trace to '{path}'. Name a file in a folder that exists.");
        }
    }

    public static void Save(ParseResult parsed, IReadOnlyList<(string Name, IReadOnlyList<ScheduleEvent> Trace)> runs)
    {
        if (parsed.GetValue(SystemOptions.Trace) is not { } path)
        {
            return;
        }

        if (runs.All(run => run.Trace.Count == 0))
        {
            throw new InputException(
                "This kernel keeps no trace, so none was written. --trace needs a tree that comes from 'xv6 handout'.");
        }

        using var file = File.Create(path);
        TraceEventWriter.Write(file, runs, parsed.ChosenAssignment().Levels);
    }
}
