using Xv6.Runner.X86;

namespace Xv6.Runner.Tests.X86;

public sealed class EmptyLoopTests
{
    [Theory]
    [InlineData("", "ebfe", true)]
    [InlineData("", "e9fbffffff", true)]
    [InlineData("90", "ebfd", true)]
    [InlineData("", "f390ebfc", true)]
    [InlineData("faf4", "ebfc", true)]
    [InlineData("", "e900000000e9fbffffff", true)]
    [InlineData("", "e480ebfc", false)] // reads a port
    [InlineData("fb", "ebfd", false)] // lets interrupts in
    [InlineData("", "75fe", false)] // conditional
    [InlineData("", "eb40", false)]
    [InlineData("", "e900000080", false)]
    public void Only_code_that_leads_nowhere_is_an_empty_loop(string before, string from, bool expected)
    {
        var code = before.PadLeft(2 * EmptyLoop.Reach, '0') + from.PadRight(2 * EmptyLoop.Reach, '0');

        Assert.Equal(expected, EmptyLoop.IsAtCentre(Convert.FromHexString(code)));
    }

    [Fact]
    public void Code_that_cannot_be_read_is_no_loop() => Assert.False(EmptyLoop.IsAtCentre([]));
}
