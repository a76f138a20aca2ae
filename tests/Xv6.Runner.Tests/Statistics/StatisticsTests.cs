using System.Globalization;

namespace Xv6.Runner.Tests.Statistics;

/// <summary>In a layout, {0} is the pid, {1} waiting, {2} running, {3} turnaround and {4} the cid.</summary>
public sealed class StatisticsTests
{
    private const string Usual = "pid {0}: waiting {1}, running {2}, turnaround {3}";
    private const string Chatter =
        "child 4 prints fo 7 rtime8\nchild 5 prints fchild 6or the 1000 time\nhe 9 ttime3\n";

    [Theory]
    [InlineData("", Usual)]
    [InlineData("", "child {0} : rtime = {2}, wtime = {1}, turnaroundtime = {3}\n-----------")]
    [InlineData("", "PID : {0} - Wait time : {1} - Running time : {2} - Turn Around time : {3}.")]
    [InlineData("", "[{4}] pid={0} W_TIME={1} R_TIME={2} TAT={3}\r")]
    [InlineData(
        "", "Process {0}\n\tWaiting time: {1} ticks\n\tRunning time: {2} ticks\n\tTurnaround time: {3} ticks\n")]
    [InlineData("", "child {0} run time: {2}\nchild {0} wait time: {1}\nchild {0} turnaround time: {3}\n")]
    [InlineData("", "Child {0} waited {1} ticks and ran {2} ticks, so its turnaround is {3}")]
    [InlineData("", "pid {0}: waitingTime:{1} runningTime:{2} turnAroundTime:{3}")]
    [InlineData("average turnaround: 111", "child {0}: wait: {1}, run: {2}")]
    [InlineData("pid\twtime\trtime\tturnaround", "{0}\t{1}\t{2}\t{3}")]
    [InlineData("| PID | Run | Wait | Turnaround |\n|---|", "| {0} | {2} | {1} | {3} |")]
    [InlineData("child pid | waiting time | running time | turnaround time", "{0} | {1} | {2} | {3}")]
    public void Times_are_read_in_any_layout(string heading, string layout)
    {
        var children = SanityProgram.RRsanity.Parse($"{Chatter}{heading}\n{Print(10, layout)}");

        Assert.Equal(
            Enumerable.Range(0, 10)
                .Select(index => new ChildStatistics { Pid = 4 + index, WaitingTime = 100 + index, RunningTime = 7 }),
            children);
    }

    [Theory]
    [InlineData("Average wait: 114.5, run: 7, turnaround: 121.5", "cid {4}, pid {0}: wait {1} run {2} turnaround {3}")]
    [InlineData(
        "Averages of the high group\n wait 1\n run 2\n turnaround 4", "child {4}: wait {1} run {2} turnaround {3}")]
    [InlineData("priority 2 averag : turnaround = 9, wait = 5", "child {4} (pid {0}): wait {1} run {2} turnaround {3}")]
    [InlineData("cid priority wait run turnaround", "{4} low {1} {2} {3}")]
    public void Averages_are_passed_over_and_each_child_of_sanity_gets_its_priority(string heading, string layout)
    {
        var children = SanityProgram.Sanity.Parse($"28\n29\n{heading}\n{Print(30, layout)}\n{heading}");

        Assert.Equal(
            Enumerable.Range(0, 30).Select(cid => ((int?)cid, 100 + cid)),
            children.Select(child => (child.Cid, child.WaitingTime)));
        Assert.Equal([Priority.Medium, Priority.Low, Priority.High], children.Take(3).Select(child => child.Priority));
    }

    [Theory]
    [InlineData(0, Usual, "times of 0 children, not 10")]
    [InlineData(9, Usual, "times of 9 children, not 10")]
    [InlineData(11, Usual, "times of 11 children, not 10")]
    [InlineData(10, "pid 4: waiting {1}, running {2}, turnaround {3}", "the same pid twice")]
    [InlineData(10, "pid {0}: waiting {1}, running {2}, turnaround {1}", "do not add up")]
    [InlineData(10, "pid {0}: waiting -{1}, running {2}, turnaround {3}", "-100 is no count of ticks")]
    [InlineData(10, "pid {0}: waiting 99999999999, running {2}, turnaround {3}", "no count of ticks")]
    [InlineData(10, "pid {0}: waiting %d, running {2}, turnaround {3}", "times of 0 children")]
    [InlineData(10, Usual + "\npid 99: waiting 1", "incomplete before")]
    [InlineData(1, Usual + "\npid 5: waiting 1, runn", "last child's times are incomplete")]
    public void Missing_or_garbled_times_are_an_error(int children, string layout, string reason)
    {
        var output = Chatter + Print(children, layout);

        var failure = Assert.Throws<GuestException>(() => SanityProgram.RRsanity.Parse(output));

        Assert.Equal((GuestFault.BadStatistics, output), (failure.Fault, failure.Transcript));
        Assert.Contains(reason, failure.Message);
    }

    [Fact]
    public void Children_that_are_named_only_by_pid_are_put_in_no_group()
    {
        var children = SanityProgram.Sanity.Parse(Print(30, "child {0}: wait {1} run {2} turnaround {3}"));

        Assert.Equal(Enumerable.Range(4, 30), children.Select(child => child.Pid!.Value));
        Assert.All(children, child => Assert.Null(child.Priority));
    }

    [Fact]
    public void Gsanity_need_print_no_times_but_must_have_run()
    {
        Assert.Empty(SanityProgram.Gsanity.Parse("father pid is 3.\nprocess 3 is printing for the 1 time\n"));
        Assert.Contains(
            "exec Gsanity failed",
            Assert.Throws<GuestException>(() => SanityProgram.Gsanity.Parse("exec Gsanity failed\n")).Message);
    }

    private static string Print(int children, string layout) => string.Join(
        '\n',
        Enumerable.Range(0, children).Select(
            cid => string.Format(CultureInfo.InvariantCulture, layout, 4 + cid, 100 + cid, 7, 107 + cid, cid)));
}
