namespace Xv6.Kernel.Tests.Scheduling;

/// <summary>
/// Who runs in each tick, as the runners of race.c see it, against schedules worked out from the specification.
/// Neither the trace nor the models have a part in it.
/// </summary>
public sealed class TurnTests
{
    [Theory(Timeout = Patience)]
    // Released out of order, RR follows the table and FRR the arrivals.
    [InlineData("RR", "C A B", "AAAAABBBBBCCCCCAAAAABBBBBCCCCC")]
    [InlineData("FRR", "C A B", "CCCCCAAAAABBBBBCCCCCAAAAABBBBB")]
    // One that wakes takes its place in the table under RR, and goes to the back under FRR.
    [InlineData("RR", "A B@3 C D", "AAAAACCCCCDDDDDAAAAABBBBBCCCCCDDDDD")]
    [InlineData("FRR", "A B@3 C D", "AAAAACCCCCDDDDDAAAAABBBBBCCCCCDDDDD")]
    [InlineData("RR", "A@7 B C", "BBBBBCCCCCAAAAABBBBBCCCCC")]
    [InlineData("FRR", "A@7 B C", "BBBBBCCCCCBBBBBAAAAACCCCC")]
    // Only 3Q heeds priorities.
    [InlineData("RR", "A-- B- C", "AAAAABBBBBCCCCCAAAAA")]
    [InlineData("FRR", "A-- B- C", "AAAAABBBBBCCCCCAAAAA")]
    [InlineData("3Q", "A-- B- C", "CCCCCCCCCCCCCCCCCCCC")]
    // Its medium queue is FRR, and its low queue RR.
    [InlineData("3Q", "C- A- B- D--", "CCCCCAAAAABBBBBCCCCCAAAAA")]
    [InlineData("3Q", "C-- A-- B--", "AAAAABBBBBCCCCCAAAAABBBBB")]
    // A higher queue cuts a turn short in the very tick in which it wakes.
    [InlineData("3Q", "A-- B-@3 C@7", "AAABBBBCCCCCCCC")]
    public async Task Turns_come_in_the_order_and_length_that_the_policy_gives(
        string policy, string runners, string owners) =>
        Assert.Equal(owners, await RaceAsync(policy, owners.Length, runners));

    [Theory(Timeout = Patience)]
    [InlineData("GRT")]
    [InlineData("3Q")]
    public async Task Under_GRT_processes_of_one_age_each_get_one_tick_in_three(string policy)
    {
        var owners = await RaceAsync(policy, 30, "A B C");

        Assert.Equal(Enumerable.Repeat("ABC", 10), owners.Chunk(3).Select(round => string.Concat(round.Order())));
    }

    [Theory(Timeout = Patience)]
    [InlineData("GRT")]
    [InlineData("3Q")]
    public async Task Under_GRT_a_process_that_has_slept_gets_a_share_in_proportion_to_its_age(string policy)
    {
        // At the end A is 101 ticks old and B is 41, so of 40 ticks they are owed 28.5 and 11.5.
        var owners = await RaceAsync(policy, 40, "A+60 B");

        Assert.InRange(owners.Count('A'), 28, 29);
        Assert.InRange(owners.Count('B'), 11, 12);
    }

    private static async Task<string> RaceAsync(string policy, int ticks, string runners)
    {
        // The CPU is fast enough for the race to be set up within a tick.
        await using var machine = await Guest.BootAsync(policy, new() { Shift = 3 });
        return (await machine.RunAsync($"race {ticks} {runners}", Cancellation)).TrimEnd();
    }
}
