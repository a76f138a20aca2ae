using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace Xv6.Scheduling.Shares;

/// <summary>The counts of successes that chance can explain.</summary>
internal readonly record struct BinomialRange(int Least, int Most)
{
    /// <summary>
    /// The most probability that lies outside a range, both tails together. A rubric with fewer than a hundred ranges
    /// therefore fails a correct kernel less than once in a million gradings.
    /// </summary>
    public const double Risk = 1e-8;

    // Each submission, and each faulty model that is tried on it, asks for the same few.
    private static readonly ConcurrentDictionary<(int Trials, double Probability), int> Known = [];

    /// <param name="trials">How many independent trials there are.</param>
    /// <param name="probability">That of a success in each.</param>
    /// <param name="allowance">The fraction of itself by which that probability may be out.</param>
    public static BinomialRange Of(int trials, double probability, double allowance) => new(
        LeastLikely(trials, probability * (1 - allowance)),
        trials - LeastLikely(trials, 1 - Math.Min(probability * (1 + allowance), 1)));

    public bool Contains(int count) => count >= Least && count <= Most;

    /// <summary>The greatest count that is undershot with at most half the risk.</summary>
    private static int LeastLikely(int trials, double probability) =>
        Known.GetOrAdd((trials, probability), key => Search(key.Trials, key.Probability));

    private static int Search(int trials, double probability)
    {
        var low = 0;
        var high = trials;
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (Binomial.CDF(probability, trials, middle - 1) <= Risk / 2)
            {
                low = middle;
            }
            else
            {
                high = middle - 1;
            }
        }

        return low;
    }
}
