using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Make;
using Xv6.Toolchain.Plans;
using Xv6.Toolchain.Results;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Tests.Building;

public sealed class PlannedMitBuildTests
{
    private const string Flag = "qemu: CFLAGS += -D SCHED_$(SCHEDFLAG)";

    [Fact(Timeout = Patience)]
    public async Task It_gives_the_warnings_notes_and_programs_that_a_real_run_of_make_does()
    {
        using var tree = Plannable()
            .Append("main.c", "#include <stdlib.h>\nstatic int unused;\nint twice;")
            .Append("policy.c", "int twice;")
            .Replace("Makefile", "kernel: main.o", "kernel: table.o main.o")
            .Append("Makefile", "ASFLAGS = -m32\ntable.S: table.pl ; ./table.pl > table.S")
            .Write("table.pl", "#!/usr/bin/perl\r\nprint \".data\\n.ascii \\\"open table\\\"\\n\";\r")
            .Write("stale.o", "old");

        var planned = await PlanAsync(tree, Variants.Fifo);
        var made = await new MakeBuild(Sources(tree), CrossTools.Discover(), Runner(tree), new())
            .BuildAsync(Variants.Fifo, Cancellation);

        Assert.NotNull(planned);
        Assert.True(planned.Kernel.Holds("policy=FRR") && planned.Kernel.Holds("open table"));
        Assert.Contains("'unused'", Assert.Single(planned.Warnings).Text);
        Assert.Equal(made.Warnings, planned.Warnings);
        Assert.Contains(Workarounds.CommonVariables, planned.Notes);
        Assert.Equal(made.Notes, planned.Notes);
        Assert.Equal(made.Disk.List().Select(entry => entry.Name), planned.Disk.List().Select(entry => entry.Name));
    }

    [Theory(Timeout = Patience)]
    [InlineData("CFLAGS += '-DSCHED_$(SCHEDFLAG)' -DNAME=\\\"$(SCHEDFLAG)\\\"")]
    [InlineData(Flag + "\npolicy.o: .flag\n.flag: ; @echo $(SCHEDFLAG) | cmp -s - $@ || echo $(SCHEDFLAG) > $@")]
    [InlineData("policy.o: chosen.h\nchosen.h: ; @echo '#define SCHED_$(SCHEDFLAG)' > new.h && mv new.h $@")]
    public async Task The_Makefile_decides_how_the_policy_is_passed_whatever_was_left_from_an_earlier_build(string rule)
    {
        using var tree = Plannable().Replace("Makefile", Flag, rule)
            .Replace("policy.c", "#if defined(SCHED_RR)", "#include \"chosen.h\"\n#if defined(SCHED_RR)")
            .Write("chosen.h", rule.Contains("chosen.h") ? "#define SCHED_RR" : "");

        Assert.True((await PlanAsync(tree, Variants.Guaranteed))!.Kernel.Holds("policy=GRT"));
        Assert.True((await PlanAsync(tree, Variants.Fifo))!.Kernel.Holds("policy=FRR"));
    }

    [Theory(Timeout = Patience)]
    [InlineData("CFLAGS += -DSCHED_$(shell echo $(SCHEDFLAG))")]
    [InlineData("policy.o: edit\nedit: ; sed -i s/SCHED_$(SCHEDFLAG)/__GNUC__/ policy.c")]
    public async Task What_a_plan_cannot_follow_is_left_to_make(string rule)
    {
        using var tree = Plannable().Replace("Makefile", Flag, rule);

        Assert.Null(await PlanAsync(tree, Variants.Fifo));
        Assert.True((await tree.Builder.BuildAsync(Variants.Fifo, Cancellation)).KernelHolds("policy=FRR"));
    }

    [Fact(Timeout = Patience)]
    public async Task An_error_in_the_kernel_is_final_and_one_in_a_program_is_left_to_make()
    {
        using var tree = Plannable().Append("sanity.c", "#error Unfinished.");
        Assert.Null(await PlanAsync(tree, Variants.Fifo));

        tree.Append("main.c", "int wrong = undeclared;");
        var failure = await Assert.ThrowsAsync<BuildException>(() => PlanAsync(tree, Variants.Fifo));
        Assert.Equal("main.c", failure.Cause.File);
    }

    [Fact(Timeout = Patience)]
    public async Task A_flag_that_no_file_can_be_compiled_with_is_reported_once()
    {
        using var tree = Plannable().Replace("Makefile", Flag, "qemu: CFLAGS += -D 3$(SCHEDFLAG)");

        var failure = await Assert.ThrowsAsync<BuildException>(() => PlanAsync(tree, Variants.Fifo));

        Assert.Equal(1, failure.Log.AsSpan().Count("macro names must be identifiers"));
    }

    [Fact(Timeout = Patience)]
    public async Task A_tree_whose_mkfs_was_never_committed_gets_the_bases_or_else_ours()
    {
        using var tree = Plannable()
            .Replace("Makefile", "mkfs: mkfs.c ; gcc -Iinclude", "mkfs/mkfs: mkfs/mkfs.c ; gcc -Iinclude")
            .Replace("Makefile", "fs.img: mkfs $(PROGRAMS) ; ./mkfs", "fs.img: mkfs/mkfs $(PROGRAMS) ; mkfs/mkfs")
            .CopyFromKernel("mkfs/mkfs.c");
        var builder = await tree.AsBaseAsync(isolated: true);
        Directory.Delete(tree["mkfs"], recursive: true);

        using var graded = await builder.BuildAsync(tree.Path, [Variants.Fifo], Cancellation);
        var alone = await tree.Builder.BuildAsync(Variants.Fifo, Cancellation);

        Assert.True(graded.Bootable(Variants.Fifo).Disk.Exists("sanity"));
        Assert.Contains(
            "There is no mkfs/mkfs.c, so the base's was used.", graded.Bootable(Variants.Fifo).System.Notes);
        Assert.True(File.ReadAllBytes(alone.DiskPath).Holds("sane"));
        Assert.Contains(alone.Notes, note => note.Contains("another mkfs"));
    }

    private static Folder Plannable() => Trees.WithOwnRules()
        .Replace("Makefile", "-iquote include", "-Iinclude")
        .Replace("Makefile", "qemu-system-i386 -kernel kernel", "$(QEMU) -kernel kernel -hdb fs.img");

    private static SourceTree Sources(Folder tree) => SourceTree.Load(tree.Path, isTrusted: true);

    private static StepRunner Runner(Folder tree) => new(new(), new(tree.Cache), isTrusted: true);

    private static Task<TreeBuild?> PlanAsync(Folder tree, BuildVariant variant) =>
        new PlannedMitBuild(Sources(tree), CrossTools.Discover(), Runner(tree), new())
            .TryBuildAsync(variant, Cancellation);
}
