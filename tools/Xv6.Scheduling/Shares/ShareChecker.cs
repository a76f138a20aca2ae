using Xv6.Scheduling.Policies;
using Xv6.Scheduling.Scenarios;

namespace Xv6.Scheduling.Shares;

/// <summary>What was counted, beside what the policy asks for. Both are clauses.</summary>
internal sealed record Deviation(string Observed, string Expected);

/// <summary>Compares the ticks that each process of a contest got with those that it was due.</summary>
internal static class ShareChecker
{
    /// <summary>Covers the bias of taking a remainder of a generator with as few as 15 bits.</summary>
    public const double GeneratorBias = 0.01;

    // Some ticks may be lost to a slow scheduler, or to one that draws again when a sleeper wins.
    private const double MostIdle = 0.05;

    /// <summary>The range of ticks that a process may get, of so many.</summary>
    public static BinomialRange Allowed(PolicyModel model, int ticks, double share)
    {
        // Without chance, only the turns at the two ends of the contest are in doubt.
        var due = ticks * share;
        var slack = 6 + (due / 50);
        return model is LotteryModel
            ? BinomialRange.Of(ticks, share, GeneratorBias)
            : new((int)Math.Max(due - slack, 0), (int)Math.Ceiling(due + slack));
    }

    public static Deviation? Check(PolicyModel model, Contest contest, int[] winners)
    {
        var contenders = contest.Contenders(model.Setting);
        var runnable = contenders.FindAll(contender => contender.IsRunnable);
        var busy = winners.Length - winners.AsSpan().Count(Winners.Nobody);
        var mayIdle = model is LotteryModel { Draw: Draw.SleepersWinIdleTicks };
        if (busy < winners.Length * (1 - MostIdle) && !mayIdle)
        {
            return new(
                $"nothing ran in {winners.Length - busy} of {winners.Length} ticks",
                $"{ScriptWording.List(runnable.Select(contender => contender.Name))} share every tick");
        }

        var shares = SharesOf(model, contenders);
        var rows = runnable.Select((contender, index) => (
            contender.Name,
            Got: winners.AsSpan().Count(contender.Index),
            Due: Math.Round(busy * shares[index]),
            Range: Allowed(model, busy, shares[index]))).ToList();
        if (rows.TrueForAll(row => row.Range.Contains(row.Got)))
        {
            return null;
        }

        var weights = model.Setting is null
            ? ""
            : $"for {string.Join(':', runnable.Select(contender => contender.Weight))}, ";
        return new(
            $"of {busy} ticks, {ScriptWording.List(rows.Select(row => $"{row.Name} got {row.Got}"))}",
            weights + ScriptWording.List(
                rows.Select(row => $"{row.Name} gets about {row.Due} ({row.Range.Least} to {row.Range.Most})")));
    }

    /// <summary>The share of each runnable contender. They add up to 1.</summary>
    public static List<double> SharesOf(PolicyModel model, List<Contender> contenders)
    {
        var weights = model is LotteryModel { Draw: not Draw.Fair } faulty
            ? FaultyDraws.Weights(faulty, contenders)
            : [.. model.Shares([.. contenders.Where(each => each.IsRunnable).Select(each => each.Weight)])!];
        return weights.ConvertAll(weight => weight / weights.Sum());
    }
}
