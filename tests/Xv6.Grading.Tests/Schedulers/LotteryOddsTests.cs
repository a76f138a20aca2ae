using MathNet.Numerics.Distributions;
using Xv6.Scheduling.Shares;
using static Xv6.Testing.LotterySimulation;

namespace Xv6.Grading.Tests.Schedulers;

/// <summary>
/// The odds of a wrong mark in the bundled lottery. bench/run.sh lottery simulates far more gradings.
/// </summary>
public class LotteryOddsTests
{
    [Fact]
    public void By_calculation_a_correct_lottery_fails_less_than_once_in_a_million()
    {
        var ofShares = Checks.Values.Where(test => !test.JudgesRandomness)
            .Sum(test => SharesOf(test.Contest).Sum(share => Outside(test.Contest.Ticks, share, share)));

        // The check of randomness has three ranges.
        Assert.InRange(ofShares + (3 * BinomialRange.Risk), double.Epsilon, 1e-7);
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(1.2)]
    public void A_share_that_is_wrong_by_a_fifth_is_caught_99_times_in_100(double factor)
    {
        var contest = Checks["lottery.shares"].Contest;

        Assert.All(SharesOf(contest), share => Assert.InRange(Outside(contest.Ticks, share, share * factor), 0.99, 1));
        Assert.InRange(Enumerable.Range(1, 300).Count(seed => Catches(child: 3, factor, (uint)seed)), 297, 300);
    }

    [Fact]
    public void Ordinary_generators_pass() => Assert.All(
        Generators.Values,
        generator => Assert.Empty(Enumerable.Range(1, 200).SelectMany(seed => Grade(generator, (uint)seed))));

    [Fact]
    public void A_16_bit_shift_register_passes_though_each_number_depends_on_the_last() => Assert.Empty(
        Enumerable.Range(1, 200).SelectMany(seed => Grade(
            (ref state) =>
            {
                state = (ushort)state == 0 ? 1u : (ushort)state;
                return state = (state >> 1) | (((state ^ (state >> 2) ^ (state >> 3) ^ (state >> 5)) & 1) << 15);
            },
            (uint)seed)));

    [Theory]
    [InlineData("rotation", "in the same order every 311 ticks")]
    [InlineData("even spread", "strayed from its share in only")]
    [InlineData("even ticks", "won both ticks")]
    [InlineData("odd ticks", "won both ticks")]
    public void The_right_shares_without_a_draw_on_each_tick_are_no_lottery(string scheduler, string words)
    {
        var test = Checks["lottery.random"];
        var tickets = Tickets(test);
        var state = 1u;
        var drawn = Draw(tickets, test.Contest.Ticks, Generators["xorshift"], ref state);
        int[] winners =
        [
            .. Enumerable.Range(0, drawn.Length).Select(tick => scheduler switch
            {
                "rotation" => tickets[tick % tickets.Length],
                "even spread" => tickets[(int)(tick * Math.Sqrt(2) % 1 * tickets.Length)],
                "even ticks" => drawn[tick / 2],
                _ => drawn[(tick + 1) / 2],
            }),
        ];

        Assert.Null(Checks["lottery.shares"].Check(Model, winners));
        Assert.Contains(words, test.Check(Model, winners)!.Observed);
    }

    private static List<double> SharesOf(Contest contest) =>
        ShareChecker.SharesOf(Model, contest.Contenders(Model.Tickets));

    /// <summary>The probability that a process which wins with one probability misses the range of another.</summary>
    private static double Outside(int ticks, double due, double real)
    {
        var range = ShareChecker.Allowed(Model, ticks, due);
        return Enumerable.Range(0, ticks + 1).Where(wins => !range.Contains(wins))
            .Sum(wins => Binomial.PMF(real, ticks, wins));
    }
}
