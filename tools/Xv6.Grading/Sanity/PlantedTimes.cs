using System.Runtime.CompilerServices;

namespace Xv6.Grading.Sanity;

/// <summary>A waiting and a running time.</summary>
internal readonly record struct Times(int Waiting, int Running)
{
    public int Turnaround => Waiting + Running;

    public int[] All => [Waiting, Running, Turnaround];

    /// <summary>Exact for the groups of <see cref="PlantedTimes"/>.</summary>
    public static Times Mean(IReadOnlyCollection<Times> group) =>
        new(group.Sum(times => times.Waiting) / group.Count, group.Sum(times => times.Running) / group.Count);

    public override string ToString() => $"waiting {Waiting}, running {Running}, turnaround {Turnaround}";
}

/// <summary>The times that wait2 tells a watched program, for each child in the order of their forks.</summary>
/// <remarks>
/// Every figure that a program should print is a whole number, is unlike every other, and is larger than any count or
/// pid. So to find it anywhere in the output is to know what it stands for.
/// </remarks>
internal sealed record PlantedTimes(IReadOnlyList<Times> Children)
{
    private static readonly ConditionalWeakTable<string, PlantedTimes> Chosen = [];

    /// <summary>The search takes thousands of tries, so it is made once for each system.</summary>
    public static PlantedTimes Choose(string secret) => Chosen.GetValue(secret, Search);

    private static PlantedTimes Search(string secret)
    {
        var random = new Random(Convert.ToInt32(secret[..7], 16));
        while (true)
        {
            // Multiples of 30 keep the averages whole.
            int[] running = [.. Enumerable.Range(40, 50)];
            int[] waiting = [.. Enumerable.Range(100, 200)];
            random.Shuffle(running);
            random.Shuffle(waiting);
            var figures = new PlantedTimes([
                .. waiting.Zip(running, (w, r) => new Times(30 * w, 30 * r)).Take(Cids.Children),
            ]);
            var groups = Enumerable.Range(0, 3).Select(rest => figures.Mean(index => index % 3 == rest));
            var all = figures
                .Children.Concat(groups)
                .Append(figures.Mean(_ => true))
                .SelectMany(times => times.All)
                .ToList();
            if (all.Distinct().Count() == all.Count)
            {
                return figures;
            }
        }
    }

    public Times Mean(Func<int, bool> includes) => Times.Mean([.. Children.Where((_, index) => includes(index))]);

    /// <summary>The arguments of the probe spy.c.</summary>
    public string Encode() => string.Concat(Children.Select(times => $"{times.Waiting},{times.Running},"));
}
