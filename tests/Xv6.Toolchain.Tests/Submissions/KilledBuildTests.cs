namespace Xv6.Toolchain.Tests.Submissions;

public sealed class KilledBuildTests
{
    // The compiler waits for ever to open the pipe, whose name marks the processes of one case.
    [Theory(Timeout = Patience)]
    [InlineData("cc1")]
    [InlineData("the whole sandbox")]
    public async Task A_build_that_the_host_kills_is_no_fault_of_the_submissions(string victim)
    {
        var mark = $"stall{Guid.NewGuid():N}";
        using var tree = Trees.WithOwnRules();
        var builder = await tree.AsBaseAsync();
        tree.Append(
            "Makefile", $"kernel: | stall\nstall: ; mkfifo {mark}.h; PATH=/usr/bin gcc -include {mark}.h -c main.c");

        var building = builder.BuildAsync(tree.Path, [Variants.RoundRobin], Cancellation);
        while (!building.IsCompleted)
        {
            var compilers = ProcessTree.Descendants(Environment.ProcessId, $"\0{mark}.h\0")
                .Intersect(ProcessTree.Descendants(Environment.ProcessId, "/cc1\0"));
            var victims = compilers.Select(
                compiler => victim == "cc1" ? compiler : ProcessTree.ChildAbove(compiler, Environment.ProcessId));
            victims.OfType<int>().ToList().ForEach(pid => Posix.Kill(pid));

            await Task.WhenAny(building, Task.Delay(50, Cancellation));
        }

        var failure = await Assert.ThrowsAsync<HostException>(() => building);
        Assert.Contains("passed none of its limits", failure.Message);
    }
}
