using Xv6.Toolchain.Make;
using Xv6.Toolchain.Submissions;

namespace Xv6.Toolchain.Tests.Submissions;

public sealed class SubmissionBuilderTests
{
    private const string Probe = """
        int write(int fd, const void *text, int size);
        int nice(void) __attribute__((weak));
        int main(void) { return write(nice ? nice() : 1, "probing", 7); }
        """;

    private const string Wrapper = """
        int write(int fd, const void *text, int size);
        int __real_fork(void);
        int __wrap_fork(void) { return write(__real_fork(), "wrapped", 7); }
        """;

    [Theory(Timeout = Patience)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    [InlineData(true, false)]
    public async Task Each_policy_and_each_program_stands_alone_and_only_new_warnings_count(
        bool ownRules, bool isolated)
    {
        using var tree = Trees.Either(ownRules);
        var main = tree.Place("kernel/main.c");
        var sanity = tree.Place("user/sanity.c");
        var builder = await tree.Append(main, "static int inherited;").AsBaseAsync(isolated);
        tree.Replace(main, "void start", "\n\nstatic int careless;\nvoid start")
            .Replace("Makefile", "-Wall", "-w -Wno-unused -Wmissing-prototypes")
            .Replace(tree.Place("kernel/policy.c"), "\"policy=GRT\"", "undeclared")
            .Append(sanity, "#ifdef SCHED_3Q\n#error Unfinished.\n#endif")
            .Replace(
                "Makefile", ownRules ? "qemu: CFLAGS" : "KERNEL_CFLAGS += -D", ownRules ? "CFLAGS" : "CFLAGS += -D");

        using var build = await builder.BuildAsync(tree.Path, Variants.All, Cancellation);

        Assert.Contains(
            "'undeclared' undeclared", Assert.IsType<VariantBuild.Failed>(build[Variants.Guaranteed]).Failure.Message);
        foreach (var built in new[] { Variants.RoundRobin, Variants.Fifo, Variants.ThreeQueues }.Select(build.Bootable))
        {
            var isWhole = built.Variant != Variants.ThreeQueues;
            Assert.True(built.System.KernelHolds($"policy={built.Variant}"));
            Assert.Contains("'careless'", Assert.Single(built.NewWarnings).Text);
            Assert.Equal(2, built.System.Warnings.Count);
            Assert.Equal(
                isWhole ? ["README", "cat", "sanity"] : ["README", "cat"],
                built.Disk.List().Select(entry => entry.Name));
            Assert.Equal(isWhole ? null : true, built.ProgramFailure?.Message.Contains("Unfinished"));
        }
    }

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_default_policy_is_the_Makefiles_own(bool ownRules)
    {
        using var tree = Trees.Either(ownRules);
        var builder = await tree.AsBaseAsync();
        tree.Replace("Makefile", "SCHEDFLAG = RR", "SCHEDFLAG = GRT");

        using var build = await builder.BuildAsync(tree.Path, [Variants.RoundRobin, BuildVariant.Plain], Cancellation);

        Assert.True(build.Bootable(Variants.RoundRobin).System.KernelHolds("policy=RR"));
        Assert.True(build.Bootable(BuildVariant.Plain).System.KernelHolds("policy=GRT"));
    }

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Probes_are_linked_against_the_students_own_library(bool ownRules)
    {
        using var tree = Trees.Either(ownRules);
        using var staff = new Folder().Write("probe.c", Probe).Write("wrapper.c", Wrapper);
        var builder = await tree.AsBaseAsync();
        var probe = await builder.CompileTrustedAsync(staff["probe.c"], Cancellation);
        var wrapper = await builder.CompileTrustedAsync(staff["wrapper.c"], Cancellation);
        tree.Replace(tree.Place("user/lib/stubs.c"), "the tree's own", "the student's");
        using var build = await builder.BuildAsync(tree.Path, [Variants.Fifo], Cancellation);

        var linked = await build.LinkAsync(
            Variants.Fifo,
            [
                new LinkRequest.Probe(probe),
                new LinkRequest.Relink("sanity", wrapper, ["fork"]),
                new LinkRequest.Relink("Gsanity", wrapper, ["fork"]),
                new LinkRequest.Probe(wrapper),
                new LinkRequest.Probe(probe),
            ],
            Cancellation);

        Assert.All(["probing", "the student's stub"], text => Assert.True(linked[0].Program!.Holds(text)));
        Assert.All(["meow", ".debug_"], text => Assert.False(linked[0].Program!.Holds(text)));
        Assert.All(["sane", "wrapped"], text => Assert.True(linked[1].Program!.Holds(text)));
        Assert.Equal(new(null, "There is no Gsanity.c."), linked[2]);
        Assert.Contains("undefined reference to `__real_fork'", linked[3].Problem);
        Assert.Equal(linked[0], linked[4]);
    }

    [Fact(Timeout = Patience)]
    public async Task What_is_shared_with_the_base_is_what_a_fresh_build_gives()
    {
        using var original = Trees.LikeOurs();
        using var tree = Trees.LikeOurs()
            .Replace("include/param.h", "#define", "// Five ticks.\n#define QUANTA 5\n#define")
            .Replace("include/user.h", "int fork", "int nice(void);\nint fork");

        using var shared = await (await original.AsBaseAsync(ownCache: true))
            .BuildAsync(tree.Path, [Variants.Fifo], Cancellation);
        using var fresh = await (await tree.AsBaseAsync(ownCache: true))
            .BuildAsync(tree.Path, [Variants.Fifo], Cancellation);

        var left = shared.Bootable(Variants.Fifo);
        var right = fresh.Bootable(Variants.Fifo);
        Assert.Equal(File.ReadAllBytes(right.System.KernelPath), File.ReadAllBytes(left.System.KernelPath));
        Assert.Equal(right.Disk.ToBytes(), left.Disk.ToBytes());
    }

    [Fact(Timeout = Patience)]
    public async Task What_the_optimizer_finds_in_an_untouched_file_is_not_the_students_warning()
    {
        const string Overrun = "static int cells[2];\nint *NAME(void) { cells[5] = 1; return cells; }";
        using var tree = Trees.LikeOurs().Append("kernel/main.c", Overrun.Replace("NAME", "old")).Set("CFLAGS += -O0");
        var builder = await tree.AsBaseAsync();
        tree.Set("CFLAGS += -O2").Append("kernel/policy.c", Overrun.Replace("NAME", "own"));

        using var build = await builder.BuildAsync(tree.Path, [Variants.RoundRobin], Cancellation);

        var built = build.Bootable(Variants.RoundRobin);
        Assert.Equal(["kernel/main.c", "kernel/policy.c"], built.System.Warnings.Select(warning => warning.File));
        Assert.Equal("kernel/policy.c", Assert.Single(built.NewWarnings).File);
    }

    [Fact(Timeout = Patience)]
    public async Task A_variable_defined_twice_is_allowed_for_in_a_tree_like_ours_too()
    {
        using var tree = Trees.LikeOurs();
        var builder = await tree.AsBaseAsync();
        tree.Append("kernel/main.c", "int twice;").Append("kernel/policy.c", "int twice;");

        using var build = await builder.BuildAsync(tree.Path, [Variants.RoundRobin], Cancellation);

        Assert.Equal([Workarounds.CommonVariables], build.Bootable(Variants.RoundRobin).System.Notes);
    }

    [Fact(Timeout = Patience)]
    public async Task A_program_whose_source_was_not_handed_in_costs_no_other()
    {
        using var tree = Trees.LikeOurs();
        var builder = await tree.AsBaseAsync();
        tree.Set("UPROGS += _forgotten");

        using var build = await builder.BuildAsync(tree.Path, [Variants.RoundRobin], Cancellation);

        var built = build.Bootable(Variants.RoundRobin);
        Assert.Equal(
            ["README", "cat", "sanity"], built.Disk.List().Select(entry => entry.Name).Order(StringComparer.Ordinal));
        Assert.Contains("forgotten", built.ProgramFailure!.Message);
    }

    [Fact(Timeout = Patience)]
    public async Task A_base_that_does_not_build_is_the_staffs_mistake()
    {
        using var tree = Trees.LikeOurs().Append("kernel/main.c", "#error Broken.");

        Assert.Contains("Broken.", (await Assert.ThrowsAsync<InputException>(() => tree.AsBaseAsync())).Message);
    }
}
