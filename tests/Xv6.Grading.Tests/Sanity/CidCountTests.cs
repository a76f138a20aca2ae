using Xv6.Grading.Sanity;

namespace Xv6.Grading.Tests.Sanity;

public class CidCountTests
{
    [Theory]
    [InlineData("", "{cid}\n", "")]
    [InlineData("", "{cid}", "\n")]
    [InlineData("", "{cid} ", "")]
    [InlineData("child {cid} starts\n", "cid: {cid}, ", "\nchild {cid} is done\n")]
    [InlineData("child {cid} starts\n", "cid {cid} prints for the {i} time\n", "child {cid} is done\n")]
    [InlineData("", "[pid 11] cid={cid}\n", "")]
    public void Prints_are_counted_exactly_in_any_layout(string before, string each, string after)
    {
        foreach (var cid in new[] { 0, 1, 7, 11, 20 })
        {
            foreach (var prints in new[] { 499, 500, 501 })
            {
                var output =
                    before
                    + string.Concat(Enumerable.Range(0, prints).Select(i => each.Replace("{i}", $"{i}")))
                    + after;

                Assert.Equal(prints, Cids.Count(output.Replace("{cid}", $"{cid}"), cid));
            }
        }
    }

    [Fact]
    public void Another_number_is_not_the_cid() =>
        Assert.Equal(0, Cids.Count(string.Concat(Enumerable.Repeat("14\n", 500)), 4));
}
