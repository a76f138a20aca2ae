using System.Globalization;
using Xv6.Runner;
using Xv6.Scheduling.Traces;

namespace Xv6.Kernel.Tests.Scheduling;

public sealed class SanityProgramTests
{
    [Fact(Timeout = Patience)]
    public async Task RRsanity_prints_a_thousand_whole_lines_for_each_child_and_only_then_its_times()
    {
        await using var machine = await Guest.BootAsync();

        var lines = (await machine.RunAsync("RRsanity", Cancellation)).TrimEnd().Split('\n');

        var children = SanityProgram.RRsanity.Parse(string.Join('\n', lines[10_000..]));
        Assert.Equal(
            children.SelectMany(
                child => Enumerable.Range(1, 1000).Select(i => $"child {child.Pid} prints for the {i} time")).Order(),
            lines[..10_000].Order());
    }

    [Fact(Timeout = Patience)]
    public async Task Gsanity_sleeps_for_ten_seconds_and_then_both_processes_print_fifty_lines()
    {
        await using var machine = await Guest.BootAsync("GRT");

        var lines = (await machine.RunAsync("Gsanity", Cancellation)).TrimEnd().Split('\n');

        var both = ProcessHistory.From(TraceReader.Parse(machine.VirtualMachine.ReadTrace()))
            .FindAll(history => history.Name == "Gsanity");
        Assert.Equal($"Father pid is {both[0].Pid}", lines[0]);
        Assert.InRange(both[1].Created - both[0].Created, 1000, 1003);
        Assert.Equal(
            both.SelectMany(
                process => Enumerable.Range(1, 50)
                    .Select(i => $"process {process.Pid} is printing for the {i} time")).Order(),
            lines[1..^1].Order());
    }

    [Fact(Timeout = Patience)]
    public async Task Under_3Q_the_groups_of_sanity_finish_in_order_and_its_averages_are_right()
    {
        await using var machine = await Guest.BootAsync("3Q");

        var output = await machine.RunAsync("sanity", Cancellation);

        var children = SanityProgram.Sanity.Parse(output);
        Assert.Equal(
            Enumerable.Range(0, 30).SelectMany(cid => Enumerable.Repeat($"{cid}", 500)).Order(),
            output.Split('\n')[..15_000].Order());

        var histories = ProcessHistory.From(TraceReader.Parse(machine.VirtualMachine.ReadTrace()))
            .ToDictionary(history => history.Pid);
        Assert.All(
            children,
            child => Assert.Equal((int?)child.Priority, histories[child.Pid!.Value].Stretches[^1].Level));
        var byExit =
            children.OrderBy(child => histories[child.Pid!.Value].Exited).Select(child => child.Priority).ToList();
        Assert.Equal(byExit.Order(), byExit);

        var groups = children.GroupBy(child => $"{child.Priority}".ToLowerInvariant());
        foreach (var group in groups.Concat(children.GroupBy(_ => "all")))
        {
            string Mean(Func<ChildStatistics, int> time) =>
                group.Average(time).ToString("0.00", CultureInfo.InvariantCulture);
            Assert.Contains(
                $"average of {group.Key}: waiting {Mean(child => child.WaitingTime)}, running "
                    + $"{Mean(child => child.RunningTime)}, turnaround {Mean(child => child.Turnaround)}\n",
                output);
        }
    }
}
