using System.Diagnostics;
using System.Globalization;
using CliWrap;
using CliWrap.Buffered;
using Xv6.Hosting;
using Xv6.Toolchain;

namespace Xv6.Bench.Speed;

/// <summary>What one run of the xv6 command cost.</summary>
/// <param name="Elapsed">On the wall clock.</param>
/// <param name="OwnShare">The harness's part of all the CPU time that the host used meanwhile.</param>
/// <param name="PeakMegabytes">The harness's own resident memory.</param>
internal sealed record Cost(TimeSpan Elapsed, double OwnShare, long PeakMegabytes);

/// <summary>Runs the xv6 command as a user does, through run.sh, with a cache of its own.</summary>
/// <param name="cache">The cache.</param>
/// <param name="checkout">The one whose command to run. By default, this one.</param>
internal sealed class OurWay(string cache, string? checkout = null)
{
    public async Task<Cost> RunAsync(CancellationToken cancellation, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        var busyBefore = HostBusyTime();
        var running = Cli.Wrap(Path.Combine(checkout ?? BundledFiles.Root, "run.sh"))
            .WithArguments(arguments)
            .WithEnvironmentVariables(variables => variables.Set("XDG_CACHE_HOME", cache))
            .ExecuteBufferedAsync(cancellation);

        // run.sh becomes the harness, so this is its process.
        var own = TimeSpan.Zero;
        var peak = 0L;
        while (await Task.WhenAny(running.Task, Task.Delay(250, cancellation)) != running.Task)
        {
            try
            {
                using var process = Process.GetProcessById(running.ProcessId);
                own = process.TotalProcessorTime;
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (Exception e)
                when (e is ArgumentException or InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended.
            }
        }

        await running;
        return new Cost(clock.Elapsed, own / (HostBusyTime() - busyBefore), peak >> 20);
    }

    /// <summary>Grades work that starts with our solution. If that loses marks, the time means nothing.</summary>
    public async Task<Cost> GradeAsync(CancellationToken cancellation, params string[] arguments)
    {
        using var marks = new ScratchDirectory();
        var cost = await RunAsync(cancellation, ["grade", .. arguments, "--out", marks.Path]);
        var first = File.ReadLines(marks["grades.csv"]).ElementAt(1);
        return first.Contains(",graded,100,100,", StringComparison.Ordinal)
            ? cost
            : throw new InvalidOperationException($"The solution did not get full marks: {first}");
    }

    // The first line of /proc/stat starts with user, nice and system time, in hundredths of a second.
    private static TimeSpan HostBusyTime() =>
        TimeSpan.FromMilliseconds(
            10
                * File.ReadLines("/proc/stat")
                    .First()
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..4]
                    .Sum(field => long.Parse(field, CultureInfo.InvariantCulture)));
}
