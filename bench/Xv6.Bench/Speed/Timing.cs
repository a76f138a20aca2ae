using System.Diagnostics;

namespace Xv6.Bench.Speed;

internal static class Timing
{
    /// <summary>
    /// Measures each in turn, again and again, so that a slow spell of the host's falls on all alike.
    /// </summary>
    public static async Task<double[]> MediansAsync(int count, params Func<Task<TimeSpan>>[] measures)
    {
        var seconds = measures.Select(_ => new List<double>()).ToList();
        for (var run = 0; run < count * measures.Length; run++)
        {
            seconds[run % measures.Length].Add((await measures[run % measures.Length]()).TotalSeconds);
        }

        seconds.ForEach(sample => sample.Sort());
        return [.. seconds.Select(sample => (sample[(count - 1) / 2] + sample[count / 2]) / 2)];
    }

    public static async Task<TimeSpan> TimeAsync(Func<Task> work)
    {
        var clock = Stopwatch.StartNew();
        await work();
        return clock.Elapsed;
    }
}
