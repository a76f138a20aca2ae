using System.Text.RegularExpressions;
using Xv6.Runner.Statistics;

namespace Xv6.Runner;

/// <summary>One of the assignment's three programs.</summary>
public sealed partial class SanityProgram
{
    private readonly int children;

    private SanityProgram(string name, int children)
    {
        Name = name;
        this.children = children;
    }

    /// <summary>Ten children with the same work.</summary>
    public static SanityProgram RRsanity { get; } = new("RRsanity", 10);

    /// <summary>A father that has slept, and its child. The assignment does not ask it for statistics.</summary>
    public static SanityProgram Gsanity { get; } = new("Gsanity", 1);

    /// <summary>Thirty children, ten at each priority.</summary>
    public static SanityProgram Sanity { get; } = new("sanity", 30);

    /// <summary>The three, in the assignment's order.</summary>
    public static IReadOnlyList<SanityProgram> All { get; } = [RRsanity, Gsanity, Sanity];

    /// <summary>The command that runs it.</summary>
    public string Name { get; }

    /// <summary>Runs the program, and returns its children's statistics.</summary>
    public async Task<IReadOnlyList<ChildStatistics>> RunAsync(
        Machine machine,
        CancellationToken cancellationToken = default) =>
        Parse(await machine.RunAsync(Name, cancellationToken));

    /// <summary>Reads the children's statistics from the program's output, in whatever layout it prints them.</summary>
    /// <exception cref="GuestException">They are missing or garbled.</exception>
    public IReadOnlyList<ChildStatistics> Parse(string output)
    {
        try
        {
            var found = StatisticsReader.Read(output);
            if (this == Gsanity && found.Count == 0)
            {
                return FatherLine().IsMatch(output)
                    ? []
                    : throw new FormatException("it did not print the father's pid");
            }

            if (found.Count != children)
            {
                throw new FormatException($"it printed the times of {found.Count} children, not {children}");
            }

            return Identify(found);
        }
        catch (FormatException e)
        {
            var last = output.TrimEnd().Split('\n')[^1];
            throw new GuestException(
                GuestFault.BadStatistics,
                $"Cannot read the statistics of {Name}: {e.Message}. Its last line was: "
                    + $"{last[..Math.Min(last.Length, 200)]}")
            {
                Transcript = output,
            };
        }
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    [GeneratedRegex(@"father\W+pid", RegexOptions.IgnoreCase)]
    private static partial Regex FatherLine();

    // "child 7" may give a pid or a cid. It is a cid if the numbers are those of the cids.
    private List<ChildStatistics> Identify(List<PrintedTimes> found)
    {
        var numbers = found.Select(times => times.Cid ?? times.Child).ToList();
        var lowest = numbers.Min();
        var countsChildren =
            lowest is 0 or 1 && numbers.Order().SequenceEqual(Enumerable.Range(lowest.Value, children).Cast<int?>());
        var identified = found
            .Select(
                (times, index) =>
                    new ChildStatistics
                    {
                        Pid = times.Pid ?? (countsChildren ? null : times.Child),
                        Cid = this == Sanity && countsChildren ? numbers[index] - lowest : null,
                        WaitingTime = times.Waiting,
                        RunningTime = times.Running,
                    })
            .ToList();

        // No cid is guessed from a pid: some programs take the pid itself for the cid, and so group them otherwise.
        var pids = identified.Select(child => child.Pid).OfType<int>().ToList();
        return pids.Distinct().Count() == pids.Count
            ? identified
            : throw new FormatException("it printed the same pid twice");
    }
}
