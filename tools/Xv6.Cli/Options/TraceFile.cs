using System.CommandLine;
using Xv6.Grading.Tracing;
using Xv6.Hosting;
using Xv6.Scheduling.Traces;

namespace Xv6.Cli.Options;

/// <summary>The file that --trace names.</summary>
internal static class TraceFile
{
    public static bool IsWanted(ParseResult parsed) => parsed.GetValue(SystemOptions.Trace) is not null;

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

    public static void Save(ParseResult parsed, IReadOnlyList<(string Name, Recording Recording)> runs)
    {
        if (parsed.GetValue(SystemOptions.Trace) is not { } path)
        {
            return;
        }

        if (runs.Select(run => run.Recording.Obstacle).FirstOrDefault(reason => reason is not null) is { } obstacle)
        {
            throw new InputException($"No trace was written. {obstacle}");
        }

        using var file = File.Create(path);
        TraceEventWriter.Write(
            file, runs.Select(run => (run.Name, run.Recording.Events)), parsed.ChosenAssignment().Levels);
    }
}
