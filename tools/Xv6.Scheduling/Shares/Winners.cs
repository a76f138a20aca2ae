using System.Globalization;
using Xv6.Scheduling.Scenarios;

namespace Xv6.Scheduling.Shares;

/// <summary>Reads the log of the probe shares.c.</summary>
internal static class Winners
{
    /// <summary>Stands for a tick in which no process of the contest ran.</summary>
    public const int Nobody = -1;

    private const int BitsInACharacter = 6;

    /// <summary>The index of the process that ran in each tick.</summary>
    /// <param name="contest">What was run.</param>
    /// <param name="lines">Each has a process, a first tick, and a bit for each tick from there on.</param>
    public static int[] Read(Contest contest, IEnumerable<string> lines)
    {
        var winners = Enumerable.Repeat(Nobody, contest.Ticks).ToArray();
        var bits = 0;
        foreach (var fields in lines.Select(line => line.Split(' ')))
        {
            var process = int.Parse(fields[0], CultureInfo.InvariantCulture);
            var first = int.Parse(fields[1], CultureInfo.InvariantCulture);
            for (var bit = 0; bit < fields[2].Length * BitsInACharacter && first + bit < winners.Length; bit++, bits++)
            {
                if (((fields[2][bit / BitsInACharacter] - '0') >> (bit % BitsInACharacter) & 1) != 0)
                {
                    winners[first + bit] = process;
                }
            }
        }

        return bits == contest.Ticks * contest.Contenders(null).Count(contender => contender.IsRunnable)
            ? winners
            : throw new ScenarioException("the processes of the scenario did not all live to report");
    }
}
