using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Shares;

/// <summary>How often each process would win a lottery that has a mistake in it.</summary>
internal static class FaultyDraws
{
    // A contest's parent has two ancestors, which are asleep with a ticket each.
    private const int AncestorsTickets = 2;

    /// <summary>For each runnable contender, up to a common factor.</summary>
    public static List<double> Weights(LotteryModel model, List<Contender> contenders)
    {
        var runnable = contenders.FindAll(contender => contender.IsRunnable);
        var tickets = runnable.ConvertAll(contender => contender.Weight);
        var asleep = AncestorsTickets + contenders.Sum(contender => contender.Weight) - tickets.Sum();
        return [.. tickets.Select((own, index) => Weight(own, index, index == 0, index == tickets.Count - 1))];

        double Weight(int own, int index, bool isFirst, bool isLast) => model.Draw switch
        {
            Draw.FirstGainsATicket => own + (isFirst ? 1 : isLast ? -1 : 0),
            Draw.FirstGainsAnExtraNumber => own + (isFirst ? 1 : 0),
            Draw.LastGainsATicket => own + (isLast ? 1 : isFirst ? -1 : 0),
            Draw.FirstLosesANumber => own - (isFirst ? 1 : 0),
            Draw.MostTicketsWins => index == tickets.IndexOf(tickets.Max()) ? 1 : 0,
            Draw.FirstSlotWins => isFirst ? 1 : 0,
            Draw.LastSlotWins => isLast ? 1 : 0,
            Draw.FewerTicketsWinMore => 1.0 / own,
            Draw.SleepersNumbersGoToNext => own + (isFirst ? AncestorsTickets : 0) + AsleepBefore(runnable[index]),
            Draw.SleepersNumbersGoToFirst => own + (isFirst ? asleep : 0),
            Draw.SleepersNumbersGoToLast => own + (isLast ? asleep : 0),
            Draw.LastWinnerSitsOut => (double)own * (tickets.Sum() - own),
            Draw.FewRandomNumbers => Enumerable.Range(0, model.RandomNumbers)
                .Count(number => (number % tickets.Sum()) - tickets[..index].Sum() is >= 0 and var at && at < own),
            _ => own,
        };

        int AsleepBefore(Contender contender) => contenders.TakeWhile(other => other != contender).Reverse()
            .TakeWhile(other => !other.IsRunnable).Sum(other => other.Weight);
    }
}
