using Xv6.Toolchain.Submissions;

namespace Xv6.Toolchain.Tests.Submissions;

public sealed class HostileBuildTests
{
    [Theory(Timeout = Patience)]
    [InlineData("timeout 100 sh -c 'while :; do :; done'", "processor time")]
    [InlineData("sleep 100", "did nothing")]
    [InlineData("for i in $$(seq 100); do sleep 100 & done; wait", "processes")]
    [InlineData("head -c 100000000 /dev/zero >&2; false", "ran out of room|MB of files")]
    [InlineData("for i in $$(seq 100); do head -c 1000000 /dev/zero >$$i; done; false", "ran out of room|MB of files")]
    public async Task A_build_that_runs_wild_under_one_policy_costs_no_other(string recipe, string reason)
    {
        using var tree = Trees.WithOwnRules();
        var limits = new SubmissionOptions().Limits with
        {
            CpuTime = TimeSpan.FromSeconds(3),
            IdleTime = TimeSpan.FromSeconds(2),
            Processes = 60,
            DiskBytes = 16 << 20,
        };
        var builder = await tree.AsBaseAsync(limits: limits);
        tree.Append("Makefile", $"ifeq ($(SCHEDFLAG),RR)\nkernel: | wild\nwild: ; {recipe}\nendif");

        using var build = await builder.BuildAsync(tree.Path, [Variants.RoundRobin, Variants.Fifo], Cancellation);

        Assert.Matches(reason, Assert.IsType<VariantBuild.Failed>(build[Variants.RoundRobin]).Failure.Message);
        Assert.True(build.Bootable(Variants.Fifo).System.KernelHolds("policy=FRR"));
    }

    [Theory(Timeout = Patience)]
    [InlineData("an include")]
    [InlineData("a link among the sources")]
    [InlineData("a link among the products")]
    public async Task A_file_outside_the_tree_cannot_be_reached_through(string route)
    {
        using var outside = new ScratchDirectory();
        File.SetUnixFileMode(outside.Path, (UnixFileMode)0b111_101_101);
        File.WriteAllText(outside["canary"], "#error The secret is out.\n");
        using var tree = Trees.LikeOurs();
        var builder = await tree.AsBaseAsync();
        File.CreateSymbolicLink(tree["kernel/link.h"], outside["canary"]);
        _ = route switch
        {
            "an include" => tree.Append("kernel/main.c", $"#include \"{outside["canary"]}\""),
            "a link among the sources" => tree.Append("kernel/main.c", "#include \"link.h\""),
            _ => tree.Write("Makefile", $"qemu: ; cd ../products; ln -sf {outside["canary"]} log; ln -s log kernel"),
        };

        using var build = await builder.BuildAsync(tree.Path, [Variants.RoundRobin], Cancellation);

        Assert.DoesNotContain("secret", Assert.IsType<VariantBuild.Failed>(build[Variants.RoundRobin]).Failure.Log);
    }

    [Fact(Timeout = Patience)]
    public async Task A_malformed_image_is_the_submissions_failure()
    {
        using var tree = Trees.WithOwnRules();
        var builder = await tree.AsBaseAsync();
        tree.Replace("Makefile", "./mkfs $@ README $(PROGRAMS)", "yes | head -c 4096 >$@");

        using var build = await builder.BuildAsync(tree.Path, [Variants.RoundRobin], Cancellation);

        Assert.Contains("not a sound xv6 file system", build.Failure().Message);
    }

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_submission_leaves_nothing_in_the_cache_that_others_use(bool ownRules)
    {
        using var tree = Trees.Either(ownRules);
        var builder = await tree.AsBaseAsync(ownCache: true);
        var before = Directory.GetFileSystemEntries(tree.Cache, "*", SearchOption.AllDirectories).Order().ToList();
        tree.Append(tree.Place("kernel/main.c"), "char mine[] = \"the student's\";");

        using var build = await builder.BuildAsync(tree.Path, [Variants.RoundRobin], Cancellation);

        Assert.True(build.Bootable(Variants.RoundRobin).System.KernelHolds("the student's"));
        Assert.Equal(before, Directory.GetFileSystemEntries(tree.Cache, "*", SearchOption.AllDirectories).Order());
    }
}
