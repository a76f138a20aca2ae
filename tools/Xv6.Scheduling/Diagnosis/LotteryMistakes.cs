using Xv6.Scheduling.Policies;

namespace Xv6.Scheduling.Diagnosis;

/// <summary>The mistakes that are made in a lottery.</summary>
internal static class LotteryMistakes
{
    private const string RangeHint = "Draw from 0 to total - 1, and stop at the first running sum that is greater.";
    private const string SleeperHint = "Add up, and walk through, the tickets of the runnable processes alone.";
    private const string DrawHint = "Draw a new random number on each tick, and compare it with the running sum.";

    private static readonly int[] SmallRanges = [100, 128, 256, 512, 1024];

    public static IEnumerable<Mistake> In(LotteryModel model) =>
    [
        .. SettingMistakes.In(model.Tickets, "tickets", setting => model with { Tickets = setting }),
        .. model.Draw == Draw.Fair ? InDraw(model) : [],
        new(
            "not-random",
            "gives the right shares, but by a fixed pattern and not by chance",
            "Seed the generator once, and keep its state from one draw to the next.",
            model with { IsPredictable = true }),
        new("draws-too-rarely", "lets a winner run for several ticks", DrawHint, model with { DrawsRarely = true }),
    ];

    private static IEnumerable<Mistake> InDraw(LotteryModel model)
    {
        IEnumerable<Mistake> Of(string id, string behaviour, string hint, params Draw[] draws) =>
            draws.Select(draw => new Mistake(id, behaviour, hint, model with { Draw = draw }));
        return
        [
            .. Of(
                "draw-off-by-one",
                "is out by one ticket for the first or the last process in the table",
                RangeHint,
                Draw.FirstGainsATicket,
                Draw.FirstGainsAnExtraNumber,
                Draw.LastGainsATicket,
                Draw.FirstLosesANumber),
            .. Of(
                "sleepers-in-the-draw",
                "draws among the tickets of sleepers too, so their wins go to the wrong process or to nobody",
                SleeperHint,
                Draw.SleepersNumbersGoToNext,
                Draw.SleepersNumbersGoToFirst,
                Draw.SleepersNumbersGoToLast,
                Draw.SleepersWinIdleTicks),
            .. Of("most-tickets-wins", "always runs the process with the most tickets", DrawHint, Draw.MostTicketsWins),
            .. Of("always-first-slot", "always runs the first runnable process", DrawHint, Draw.FirstSlotWins),
            .. Of("always-last-slot", "always runs the last runnable process", DrawHint, Draw.LastSlotWins),
            .. Of("shares-inverted", "favours those with fewer tickets", DrawHint, Draw.FewerTicketsWinMore),
            .. Of(
                "winner-sits-out",
                "leaves the last winner out of the next draw",
                "The process that was running is runnable again, and takes part.",
                Draw.LastWinnerSitsOut),
            .. SmallRanges.Select(range => new Mistake(
                "random-range-too-small",
                $"seems to have only about {range} random numbers, too few for the tickets that there are",
                "Use a generator with far more values than there can be tickets.",
                model with { Draw = Draw.FewRandomNumbers, RandomNumbers = range })),
        ];
    }
}
