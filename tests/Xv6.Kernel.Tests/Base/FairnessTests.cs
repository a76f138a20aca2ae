using System.Text.RegularExpressions;

namespace Xv6.Kernel.Tests.Base;

public sealed class FairnessTests
{
    // In virtual time nobody sleeps for the disk, which hides an unfair mutex.
    [Theory(Timeout = Patience)]
    [InlineData("RR", true)]
    [InlineData("FRR", true)]
    [InlineData("3Q", true)]
    [InlineData("RR", false)]
    [InlineData("3Q", true, "riscv")]
    public async Task Waiters_for_the_disk_and_for_a_pipe_take_turns(string policy, bool realtime, string arch = "x86")
    {
        await using var machine = await Guest.BootAsync(policy, new() { Realtime = realtime }, arch);

        await machine.PassAsync("fairness");
    }

    [Theory(Timeout = Patience)]
    [InlineData("RR")]
    [InlineData("FRR")]
    [InlineData("RR", "riscv")]
    public async Task Readers_of_the_console_take_whole_lines_in_turn(string policy, string arch = "x86")
    {
        await using var machine = await Guest.BootAsync(policy, arch: arch);
        await machine.TypeAsync("readers\n", Cancellation);
        await machine.WaitForAsync("the child is waiting\n", Cancellation);

        foreach (var line in new[] { "one", "two", "three", "four", "five", "six" })
        {
            await machine.TypeAsync($"{line}\n", Cancellation);
            await machine.WaitForAsync($" got {line}\n", Cancellation);
        }

        var readers = Regex.Matches(machine.Transcript, @"(parent|child) got").Select(match => match.Groups[1].Value);
        Assert.Equal(["child", "parent"], readers.Distinct().Order());
    }

    [Theory(Timeout = Patience)]
    [InlineData("GRT")]
    [InlineData("3Q")]
    [InlineData("3Q", "riscv")]
    public async Task The_holder_of_a_mutex_runs_in_place_of_a_waiter_that_the_policy_prefers(
        string policy, string arch = "x86")
    {
        await using var machine = await Guest.BootAsync(policy, arch: arch);

        await machine.PassAsync("inversion");
    }
}
