using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Rubrics;
using Xv6.Scheduling.Policies;

namespace Xv6.Testing;

/// <summary>Puts simulated schedulers through the statistical checks of the bundled lottery, with no kernel.</summary>
internal static class LotterySimulation
{
    /// <summary>Gives the next number of a sequence, and moves its state on.</summary>
    public delegate uint Generator(ref uint state);

    private static readonly Rubric Rubric = RubricReader.Read(AssignmentReader.Read("lottery"));

    public static LotteryModel Model { get; } = (LotteryModel)Rubric.Assignment.Policies[0].Model!;

    public static OrderedDictionary<string, ShareTest> Checks { get; } = new(
        Rubric.Checks.OfType<BehaviourCheck>().Where(check => check.Test is ShareTest)
            .Select(check => KeyValuePair.Create(check.Id, (ShareTest)check.Test)));

    /// <summary>Those that students write. Each is used as they use it, by taking a remainder.</summary>
    public static OrderedDictionary<string, Generator> Generators { get; } = new()
    {
        ["xorshift"] = (ref state) =>
        {
            state ^= state << 13;
            state ^= state >> 17;
            return state ^= state << 5;
        },
        ["congruential, all 32 bits"] = (ref state) => state = (state * 1664525) + 1013904223,
        ["congruential, 15 bits"] = (ref state) => (state = (state * 1103515245) + 12345) >> 16 & 0x7fff,
        ["Park and Miller's"] = (ref state) => state = (uint)(state * 16807UL % int.MaxValue),
    };

    /// <summary>The ids of the checks that a correct lottery fails, in one grading.</summary>
    public static List<string> Grade(Generator generator, uint seed)
    {
        var state = (seed * 2654435761 % (int.MaxValue - 1)) + 1;
        var winners = Array.Empty<int>();
        List<string> failed = [];
        foreach (var (id, test) in Checks)
        {
            // The check of randomness judges the run before it.
            winners = test.JudgesRandomness ? winners : Draw(Tickets(test), test.Contest.Ticks, generator, ref state);
            if (test.Check(Model, winners) is not null)
            {
                failed.Add(id);
            }
        }

        return failed;
    }

    /// <summary>For each ticket in the draw, the process that holds it.</summary>
    public static int[] Tickets(ShareTest test) =>
    [
        .. test.Contest.Contenders(Model.Tickets).Where(each => each.IsRunnable)
            .SelectMany(each => Enumerable.Repeat(each.Index, each.Weight)),
    ];

    public static int[] Draw(int[] tickets, int ticks, Generator generator, ref uint state)
    {
        var winners = new int[ticks];
        for (var tick = 0; tick < ticks; tick++)
        {
            winners[tick] = tickets[generator(ref state) % (uint)tickets.Length];
        }

        return winners;
    }

    /// <summary>
    /// Whether the shares check fails a lottery in which one child's share is multiplied by a factor.
    /// </summary>
    public static bool Catches(int child, double factor, uint seed)
    {
        const int Numbers = 10_007;
        var test = Checks["lottery.shares"];
        var right = Tickets(test);
        var others = Array.FindAll(right, holder => holder != child);
        var own = (int)Math.Round(Numbers * factor * (right.Length - others.Length) / right.Length);
        int[] tickets =
        [
            .. Enumerable.Range(0, Numbers)
                .Select(at => at < own ? child : others[(at - own) * others.Length / (Numbers - own)]),
        ];
        var state = (seed * 2654435761) | 1;
        return test.Check(Model, Draw(tickets, test.Contest.Ticks, Generators["xorshift"], ref state)) is not null;
    }
}
