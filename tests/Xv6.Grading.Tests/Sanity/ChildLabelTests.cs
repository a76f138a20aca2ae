using Xv6.Grading.Expectations;
using Xv6.Grading.Sanity;

namespace Xv6.Grading.Tests.Sanity;

/// <summary>Ten children, whose pids are 5 to 14, are reaped in a shuffled order.</summary>
public sealed class ChildLabelTests
{
    private static readonly int[] Reaped = [3, 7, 0, 9, 4, 1, 8, 2, 6, 5];
    private static readonly PlantedTimes Planted = PlantedTimes.Choose("0123456789abcdef");

    [Theory]
    [InlineData("", "pid OWN: waiting W, running R\n")]
    [InlineData("", "child ROW (pid OWN) waited W and ran R\n")]
    [InlineData("", "child ROW: W R\n")]
    [InlineData("", "waiting W\nrunning R\nthat was process OWN\n\n")]
    [InlineData("", "Son OWN\n  waiting W\n  running R\n")]
    [InlineData("", "OWN:W/R; ")]
    [InlineData("", "W R\n")]
    [InlineData("", "ROW of 10: wait2 gave W and R\n")]
    [InlineData("pid\twait\trun\n", "OWN\tW\tR\n")]
    [InlineData("the children were 5 6 7 8 9 10 11 12 13 14\n", "W R\n")]
    public void Rows_that_name_their_own_child_or_none_pass(string heading, string row) =>
        Assert.True(Judge(heading, row).Met);

    [Theory]
    [InlineData("", "pid FORKED: waiting W, running R\n")]
    [InlineData("", "kiddo FORKED waited W and ran R\n")]
    [InlineData("", "child ROW (FORKED): W R\n")]
    [InlineData("", "Son FORKED\n  waiting W\n  running R\n")]
    [InlineData("", "pid ROW: W R\n")]
    [InlineData("", "child 14: W R\n")]
    [InlineData("who\twait\trun\n", "FORKED\tW\tR\n")]
    [InlineData("pid\twait\trun\n", "ROW\tW\tR\n")]
    public void Rows_under_another_number_fail(string heading, string row) =>
        Assert.StartsWith("it printed the times of pid ", Judge(heading, row).Actual);

    private static Finding Judge(string heading, string row)
    {
        var rows = Reaped.Select((child, index) => row
            .Replace("OWN", $"{5 + child}").Replace("FORKED", $"{5 + index}").Replace("ROW", $"{index}")
            .Replace("W", $"{Planted.Children[child].Waiting}").Replace("R", $"{Planted.Children[child].Running}"));
        var printed = new PrintedStatistics(heading + string.Concat(rows), Planted);
        int PositionOf(int child) => printed.PositionOf(Planted.Children[child])!.Value;
        return ChildLabels.Judge(
            [.. Reaped.Select(child => new ChildRow(5 + child, null, PositionOf(child)))], printed);
    }
}
