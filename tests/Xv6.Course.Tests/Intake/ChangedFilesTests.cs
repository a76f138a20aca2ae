using System.Text;
using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Intake;

/// <summary>Only the changed files are handed in, for a base that is laid out as MIT's RISC-V tree is.</summary>
public sealed class ChangedFilesTests : IDisposable
{
    private const string Makefile =
        "K=kernel\nU=user\nCFLAGS = -I.\nOBJS = $K/main.o $K/proc.o $K/printf.o\nULIB = $U/printf.o\nUPROGS = $U/_sh\n";

    private const string Changed =
        "Makefile kernel/main.c kernel/printf.c kernel/proc.c kernel/pstat.h kernel/queue.c user/pipe.c user/ps.c";

    private static readonly string[] Sources =
        ["kernel/main", "kernel/pipe", "kernel/printf", "kernel/proc", "user/init", "user/printf", "user/sh"];

    private readonly UploadFixture fixture = new();

    public ChangedFilesTests()
    {
        foreach (var tree in (string[])["course", "w"])
        {
            fixture.Write($"{tree}/Makefile", Makefile);
            Array.ForEach(Sources, name => fixture.Write($"{tree}/{name}.c", UploadFixture.Numbered(name, 20)));
        }

        File.AppendAllText(fixture["w/Makefile"], "OBJS += $K/queue.o\nUPROGS += $U/_ps $U/_pipe\n");
        File.AppendAllText(fixture["w/kernel/proc.c"], "#include \"pstat.h\"\n");
        File.AppendAllText(fixture["w/kernel/main.c"], "int booted;\n");
        File.AppendAllText(fixture["w/kernel/printf.c"], "int printed;\n");
        fixture.Write("w/kernel/pstat.h", "struct pstat;\n");
        fixture.Write("w/kernel/queue.c", "int queue;\n");
        fixture.Write("w/user/ps.c", "#include \"kernel/pstat.h\"\n#include \"user/user.h\"\n");
        fixture.Write("w/user/pipe.c", "int a_program_named_as_a_file_of_the_kernel;\n");
    }

    public void Dispose() => fixture.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData($"cp --parents {Changed} ../u")]
    [InlineData($"cp {Changed} ../u")]
    [InlineData($"mkdir -p ../u/lab/2; cp --parents {Changed} ../u/lab/2")]
    [InlineData($"zip -qj ../u/hw.zip {Changed}")]
    [InlineData($"cp {Changed} ../u; cd ../u; mv proc.c 'proc (1).c'; mv Makefile Makefile.txt; mv ps.c ps-1.c")]
    [InlineData($"cp {Changed} ../u; cp -r ../course ../u/original")]
    [InlineData($"cp {Changed} ../u; mkdir ../u/old; cp ../course/kernel/proc.c ../u/old")]
    [InlineData($"cp {Changed} ../u; echo x >../report.pdf; zip -qj ../u/report.zip ../report.pdf")]
    [InlineData("cp -r kernel user ../u; cp Makefile ../u/Makefile-1")]
    public async Task Changed_files_in_any_arrangement_give_the_students_tree(string handIn)
    {
        await fixture.RunAsync($"mkdir u; cd w; {handIn}");

        var work = Read();

        Assert.Equal(UploadFixture.Listing(TreeReader.Read(fixture["w"])), UploadFixture.Listing(work.Tree));
        Assert.Matches(@"^Laid over the base: .*kernel/pstat.h \(new\)", work.Notes[0]);
        Assert.Empty(work.Flags);
    }

    [Fact(Timeout = Patience)]
    public async Task Other_files_are_taken_only_if_the_Makefile_names_them()
    {
        await fixture.RunAsync(
            "mkdir u; cp course/Makefile u; cd u; echo 'disk: NOTES.md words' >>Makefile; touch NOTES.md words a.png");

        Assert.Equal(["Laid over the base: Makefile, NOTES.md (new), words (new).", "Left out: a.png."], Read().Notes);
    }

    [Fact(Timeout = Patience)]
    public async Task A_header_that_both_sides_include_goes_where_the_compiler_is_told_to_look()
    {
        await fixture.RunAsync(
            """
            mkdir u course/include; touch course/include/types.h; sed -i 's/-I\./-Iinclude/' course/Makefile
            cp w/kernel/{proc.c,pstat.h} course/user/sh.c u; echo '#include "pstat.h"' >>u/sh.c
            """);

        Assert.Contains("pstat.h as include/pstat.h (new)", Read().Notes[0]);
    }

    [Theory(Timeout = Patience)]
    [InlineData("cp w/kernel/proc.c w/user/ps.c u", "the base's does not build: user/ps.c.")]
    [InlineData("echo 'int other;' >u/proc.c", "another base: proc.c as kernel/proc.c.")]
    [InlineData("cp w/kernel/proc.c u; (cat u/proc.c; echo later) >u/proc-2.c", "number in its name: proc-2.c.")]
    [InlineData("cp -r w/. u; mkdir u/rr; (cat w/kernel/proc.c; echo rr) >u/rr/proc.c", "--tree can name, in: rr/.")]
    public async Task A_doubt_becomes_a_flag(string handIn, string flag)
    {
        await fixture.RunAsync($"mkdir u; {handIn}");

        Assert.EndsWith(flag, Assert.Single(Read().Flags));
    }

    [Theory(Timeout = Patience)]
    [InlineData("cat w/*/printf.c >u/printf.c", "as much like kernel/printf.c as user/printf.c")]
    [InlineData("mkdir u/{a,b}; for v in a b; do (cat w/kernel/proc.c; echo $v) >u/$v/proc.c; done", "a/proc.c, b/")]
    [InlineData("cp w/Makefile w/user/ps.c u; echo 'OBJS += $K/ps.o' >>u/Makefile", "user/ps.c and kernel/ps.c")]
    [InlineData("echo '{\\rtf1' >u/proc.c", "(RTF)")]
    public async Task What_is_ambiguous_or_no_source_is_rejected(string handIn, string why)
    {
        await fixture.RunAsync($"mkdir u; {handIn}");

        Assert.Contains(why, Assert.Throws<InputException>(() => Read()).Message);
    }

    [Theory(Timeout = Patience)]
    [InlineData("mkdir u/p3 u/p4; cp -r w u/p3/src; cp -r w u/p4/src; echo wanted >>u/p4/src/user/sh.c", "p4/src")]
    [InlineData("cp -r w/. u; cp -r w u/src; echo wanted >>u/src/user/sh.c", "src")]
    [InlineData("cp -r w/. u; mkdir u/files; (cat w/user/sh.c; echo wanted) >u/files/sh.c", "files")]
    [InlineData("cp -r w u/mysrc; cp -r w u/src; echo wanted >>u/src/user/sh.c", "src")]
    public async Task Of_several_trees_the_named_one_is_graded(string handIn, string folder)
    {
        await fixture.RunAsync($"mkdir u; {handIn}");

        var work = Read(folder);

        Assert.EndsWith("wanted\n", Encoding.UTF8.GetString(work.Tree["user/sh.c"]!.Content));
        Assert.StartsWith($"Graded {folder}/, and not: ", work.Notes[^1]);
        Assert.Empty(work.Flags);
    }

    [Fact(Timeout = Patience)]
    public async Task A_name_that_decides_nothing_is_flagged_for_one_tree_and_rejected_for_two()
    {
        await fixture.RunAsync("mkdir -p u/p3; cp -r w u/p3/src");
        Assert.StartsWith("The upload has no folder p4/src", Assert.Single(Read("p4/src").Flags));

        await fixture.RunAsync("cp -r u/p3 u/p5");
        Assert.Contains("p3/src/, p5/src/", Assert.Throws<InputException>(() => Read("src")).Message);
    }

    [Fact(Timeout = Patience)]
    public async Task A_handouts_settings_are_no_part_of_the_work()
    {
        await fixture.RunAsync("cp -r course u; echo 'assignment: other' >u/xv6.yaml");

        Assert.Equal(["The tree is the base, unchanged."], Read().Notes);
    }

    private StudentWork Read(string? folder = null)
    {
        var bases = new KnownBases(TreeReader.Read(fixture["course"])).WithTreeFolder(folder);
        return Assert.Single(new UploadReader(bases, Cancellation).Read(FolderReader.List(fixture["u"])));
    }
}
