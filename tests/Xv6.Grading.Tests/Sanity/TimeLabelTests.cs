using Xv6.Grading.Sanity;

namespace Xv6.Grading.Tests.Sanity;

public sealed class TimeLabelTests
{
    private static readonly Times Child = new(Waiting: 3600, Running: 1200);

    [Theory]
    [InlineData("waiting 3600, running 1200, turnaround 4800", false)]
    [InlineData("3600 waiting, 1200 running, 4800 turnaround", false)]
    [InlineData("4800 turnaround 3600 wtime 1200 rtime", false)]
    [InlineData("wait/run/turnaround: 3600/1200/4800", false)]
    [InlineData("waiting 3600, running 1200", false)]
    [InlineData("waiting 1200, running 3600, turnaround 4800", true)]
    [InlineData("waiting 4800, running 1200, turn-around 3600", true)]
    [InlineData("turn around time: 3600", true)]
    public void A_label_counts_against_a_time_only_if_no_layout_explains_it(string output, bool isWrong) =>
        Assert.Equal(isWrong, new PrintedStatistics(output, new([Child])).AreMislabelled(Child));
}
