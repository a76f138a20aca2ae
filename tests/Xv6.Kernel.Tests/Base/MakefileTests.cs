using CliWrap;
using CliWrap.Buffered;

namespace Xv6.Kernel.Tests.Base;

public sealed class MakefileTests
{
    // Only GNU make 4.4 and later choose between pattern rules by which of these files exists.
    [Theory(Timeout = Patience)]
    [InlineData("build/user.flags")]
    [InlineData("build/kernel.flags")]
    public async Task The_kernel_gets_its_own_flags_whatever_a_failed_build_has_left(string leftover)
    {
        using var tree = TestSystem.Edited();
        Directory.CreateDirectory(tree["build"]);
        File.WriteAllText(tree[leftover], "");

        var dryRun = await Cli.Wrap("make").WithArguments(["-n", "SCHEDFLAG=GRT"]).WithWorkingDirectory(tree.Path)
            .ExecuteBufferedAsync(Cancellation);

        var compiles = dryRun.StandardOutput.Split('\n').Where(line => line.Contains(" -c ")).ToList();
        Assert.Contains(compiles, line => line.EndsWith(" kernel/policy.c", StringComparison.Ordinal));
        Assert.All(compiles, line => Assert.Equal(line.Contains(" kernel/"), line.Contains(" -DSCHED_GRT ")));
    }
}
