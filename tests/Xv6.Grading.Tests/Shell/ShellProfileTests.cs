using Xv6.Grading.Shell;

namespace Xv6.Grading.Tests.Shell;

public sealed class ShellProfileTests
{
    [Theory]
    [InlineData("xv6> ", "xv6> ", "xv6> ")]
    [InlineData("[2] % ", "[3] % ", "] % ")]
    [InlineData("/> ", "/prompt.dir> ", "> ")]
    [InlineData("tick 110# ", "tick 120# ", "# ")]
    [InlineData("1", "2", "")]
    public void A_prompt_is_known_by_the_ending_that_will_not_change(string first, string second, string ending) =>
        Assert.Equal(ending, ShellProfile.CommonEnding([first, second]));
}
