using MathNet.Numerics.Distributions;
using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Shares;

/// <summary>Tells a lottery from a schedule that only has a lottery's shares.</summary>
/// <remarks>
/// It does not test the generator. The allowances are wide enough for one whose numbers depend strongly on the last,
/// such as a 16-bit shift register. Pairs and blocks do not overlap, so under a true lottery each count is binomial.
/// </remarks>
internal static class RandomnessChecker
{
    /// <summary>The fewest ticks in which each of the tests can fail.</summary>
    public const int FewestTicks = 6000;

    private const double RepeatAllowance = 0.25;
    private const double SpreadAllowance = 0.5;
    private const int BlockTicks = 30;

    public static Deviation? Check(LotteryModel model, Contest contest, int[] winners)
    {
        var draws = winners.Contains(Winners.Nobody) ? Array.FindAll(winners, each => each != Winners.Nobody) : winners;
        if (draws.Length == 0)
        {
            return new("nothing ran", "some process wins each tick");
        }

        var contenders = contest.Contenders(model.Tickets);
        var shares = ShareChecker.SharesOf(model, contenders);
        var favourite = contenders.FindAll(each => each.IsRunnable)[shares.IndexOf(shares.Max())];
        var patterned = CheckPeriod(draws) ?? CheckSpread(draws, favourite, shares.Max());
        return model.IsPredictable ? (patterned is null ? new("the winners follow no pattern", "they do") : null)
            : patterned
                ?? CheckRepeats(draws, shares, model.DrawsRarely)
                ?? CheckRepeats(draws.AsSpan(1), shares, model.DrawsRarely);
    }

    /// <summary>A lottery's last half would repeat with a probability far below 1 in 10 to the 100.</summary>
    private static Deviation? CheckPeriod(int[] draws)
    {
        var half = draws[(draws.Length / 2)..];
        var period = Enumerable.Range(1, half.Length / 4)
            .FirstOrDefault(length => half.AsSpan(length).SequenceEqual(half.AsSpan(0, half.Length - length)));
        return period == 0
            ? null
            : new($"the same winners came in the same order every {period} ticks", "each tick has a new, random draw");
    }

    /// <summary>A rotation keeps each process close to its share at all times, and a lottery does not.</summary>
    private static Deviation? CheckSpread(int[] draws, Contender favourite, double share)
    {
        var mean = BlockTicks * share;
        var deviation = Math.Sqrt(mean * (1 - share));
        bool IsFar(int wins) => Math.Abs(wins - mean) >= deviation * 0.8;
        var probability = Enumerable.Range(0, BlockTicks + 1).Where(IsFar)
            .Sum(wins => Binomial.PMF(share, BlockTicks, wins));
        var blocks = draws.Length / BlockTicks;
        var far = Enumerable.Range(0, blocks)
            .Count(block => IsFar(draws.AsSpan(block * BlockTicks, BlockTicks).Count(favourite.Index)));
        return far >= BinomialRange.Of(blocks, Math.Min(probability, 1), SpreadAllowance).Least
            ? null
            : new(
                $"{favourite.Name} strayed from its share in only {far} of {blocks} runs of {BlockTicks} ticks",
                $"chance makes it stray in about {Math.Round(probability * blocks)}");
    }

    /// <summary>A draw on every second tick shows only in the pairs that start on one of those.</summary>
    private static Deviation? CheckRepeats(ReadOnlySpan<int> draws, List<double> shares, bool mayRepeatMore)
    {
        var pairs = draws.Length / 2;
        var repeats = 0;
        for (var second = 1; second < draws.Length; second += 2)
        {
            repeats += draws[second] == draws[second - 1] ? 1 : 0;
        }

        var probability = shares.Sum(share => share * share);
        var range = BinomialRange.Of(pairs, probability, RepeatAllowance);
        return repeats >= range.Least && (repeats <= range.Most || mayRepeatMore)
            ? null
            : new(
                $"one process won both ticks in {repeats} of {pairs} pairs",
                $"with a new draw on each tick, that happens in about {Math.Round(probability * pairs)}");
    }
}
