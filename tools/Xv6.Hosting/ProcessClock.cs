using System.Diagnostics;
using System.Globalization;

namespace Xv6.Hosting;

/// <summary>The wall clock, less the time that a process has spent waiting for a core.</summary>
/// <remarks>
/// Any of its threads may hold up the others, so between two readings the longest wait of any thread is taken off.
/// Where Linux keeps no such statistics, this is the plain wall clock.
/// </remarks>
internal sealed class ProcessClock(int processId)
{
    private Dictionary<string, TimeSpan> waits = [];
    private long lastRead = Stopwatch.GetTimestamp();
    private TimeSpan elapsed;

    public TimeSpan Read()
    {
        var before = waits;
        waits = ReadWaits();
        var longest = waits.Select(thread => thread.Value - before.GetValueOrDefault(thread.Key))
            .DefaultIfEmpty().Max();
        var now = Stopwatch.GetTimestamp();
        elapsed += Stopwatch.GetElapsedTime(lastRead, now) - longest;
        lastRead = now;
        return elapsed;
    }

    /// <summary>A wait is only recorded when it ends, so a reading may be less than the one before.</summary>
    private Dictionary<string, TimeSpan> ReadWaits()
    {
        try
        {
            return Directory.GetDirectories($"/proc/{processId}/task").ToDictionary(thread => thread, WaitOf);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return waits;
        }

        static TimeSpan WaitOf(string thread) =>
            File.ReadAllText($"{thread}/schedstat").Split(' ') is [_, var nanoseconds, ..]
                ? TimeSpan.FromMicroseconds(long.Parse(nanoseconds, CultureInfo.InvariantCulture) / 1000)
                : TimeSpan.Zero;
    }
}
