namespace Xv6.Scheduling.Policies;

/// <summary>How the winner is found. All but the first are mistakes.</summary>
internal enum Draw
{
    Fair,

    /// <summary>The first runnable process has one more number than it has tickets, and the last one fewer.</summary>
    FirstGainsATicket,
    FirstGainsAnExtraNumber,
    LastGainsATicket,
    FirstLosesANumber,
    MostTicketsWins,
    FirstSlotWins,
    LastSlotWins,
    FewerTicketsWinMore,
    SleepersNumbersGoToNext,
    SleepersNumbersGoToFirst,
    SleepersNumbersGoToLast,
    SleepersWinIdleTicks,
    FewRandomNumbers,
    LastWinnerSitsOut,
}

/// <summary>On each tick, a runnable process wins with the probability of its share of the runnable tickets.</summary>
internal sealed record LotteryModel(ProcessSetting Tickets) : PolicyModel
{
    public override ProcessSetting Setting => Tickets;

    public Draw Draw { get; init; }

    /// <summary>How many values the generator has, if those are too few.</summary>
    public int RandomNumbers { get; init; }

    /// <summary>Whether the winners follow a pattern.</summary>
    public bool IsPredictable { get; init; }

    /// <summary>Whether a winner keeps the CPU for several ticks.</summary>
    public bool DrawsRarely { get; init; }

    public override IEnumerable<double> Shares(IReadOnlyList<int> values) => values.Select(value => (double)value);
}
