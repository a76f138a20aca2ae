using System.Text;

namespace Xv6.Course.Tests.Intake;

public sealed class OrdinaryMistakeTests : IDisposable
{
    private const string Links = """
        cp -r base w; cd w; echo secret >../canary; ln -s build/compile_commands.json compile_commands.json
        ln -s ../kernel/notes.h user/notes.h; ln -s kernel inc; ln -s .. user/up; ln -s loop loop
        ln -s ../canary outside.c; echo x >>README; cd ..
        """;

    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData("expand")]
    [InlineData("expand -t4 | sed 's/ *$//'")]
    [InlineData("sed 's/\\t/  /g'")]
    [InlineData("unexpand -a")]
    public async Task A_makefile_gets_back_the_tabs_that_its_patch_has_lost_and_no_others(string damage)
    {
        const string Makefile = "all:\n\tcc -c kernel/proc.c\n\tA=1 ld \\\n\tproc.o\n"
            + "ifdef X\n  FLAGS += -DX\nendif\n\nnew: all\n\t@echo done\n";
        await fixture.RunAsync("cp -r base w");
        fixture.Write("w/Makefile", Makefile);
        await fixture.RunAsync($"diff -ruN base w | {damage} >upload");

        Assert.Equal(Makefile, Encoding.UTF8.GetString(fixture.Read("upload").Tree["Makefile"]!.Content));
    }

    [Theory(Timeout = Patience)]
    [InlineData("mv w upload")]
    [InlineData("tar czf upload w")]
    [InlineData("zip -qry - w >upload")]
    [InlineData("git diff --no-index base w >upload || true")]
    [InlineData("cd w; git init -q; git add .; git commit -qm work; git bundle create -q ../upload HEAD")]
    public async Task Links_to_the_trees_own_sources_work_and_all_others_are_left_out(string pack)
    {
        await fixture.RunAsync($"{Links}; {pack}");

        var work = fixture.Read("upload");

        Assert.Equal(
            ["README", "inc/notes.h", "inc/old.c", "inc/proc.c", "user/notes.h"], fixture.Base.Differences(work.Tree));
        Assert.Equal(fixture.Base["kernel/notes.h"]!.Content, work.Tree["user/notes.h"]!.Content);
        Assert.Contains(work.Notes, note => note.Contains(": compile_commands.json, loop, outside.c, user/up."));
        Assert.EndsWith(": outside.c.", Assert.Single(work.Flags));
    }

    [Fact(Timeout = Patience)]
    public async Task A_link_that_svn_added_and_a_hard_link_in_a_tar_are_copies()
    {
        await fixture.CheckOutAsync("w");
        await fixture.RunAsync(
            """
            cd w; ln -s sh.c user/twin.c; svn -q add user/twin.c; svn diff >../1_2.patch
            ln -f user/sh.c user/twin.c; tar cf ../1_2.tar .
            """);

        Assert.Equal(fixture.Base["user/sh.c"]!.Content, fixture.Read("1_2.patch").Tree["user/twin.c"]!.Content);
        Assert.Equal(fixture.Read("1_2.patch").Tree.Id(), fixture.Read("1_2.tar").Tree.Id());
    }

    [Theory(Timeout = Patience)]
    [InlineData("truncate -s 40M w/demo.mp4; mv w upload", "demo.mp4")]
    [InlineData("mkdir w/logs; touch w/logs/{1..2001}.log; tar cf upload w", "logs/1.log")]
    [InlineData("seq 700000 >w/trace.txt; ! diff -ruN base w >upload", "trace.txt")]
    [InlineData("touch w/$'Icon\\r'; tar cf upload w", "Icon")]
    public async Task Bulk_is_left_out_with_a_note_and_what_the_Makefile_names_is_kept(string add, string name)
    {
        await fixture.RunAsync($"cp -r base w; echo 'all: words.txt' >>w/Makefile; echo a >w/words.txt; {add}");

        var work = fixture.Read("upload");

        Assert.Equal(["Makefile", "words.txt"], fixture.Base.Differences(work.Tree));
        Assert.Contains(name, Assert.Single(work.Notes));
    }

    [Theory(Timeout = Patience)]
    [InlineData("a.patch", "! diff -ruN w base", "is reversed")]
    [InlineData("a.patch", "! git diff --no-index -R base w", "is reversed")]
    [InlineData("a.patch", "cp base/README w; ! diff -ruN w base", "is reversed")]
    [InlineData("a.patch", "echo %PDF-1.7", "a PDF document")]
    [InlineData("a.patch", "echo '{\\rtf1'; ! diff -ruN base w", "(RTF)")]
    [InlineData("a.patch", "echo '<!DOCTYPE html><pre>'; ! diff -ruN base w", "an HTML page")]
    [InlineData("a.docx", "touch '[Content_Types].xml'; zip -q - ./*.xml", "Word")]
    [InlineData("a.doc", "printf '\\xd0\\xcf\\x11\\xe0'", "Word")]
    [InlineData("a.png", "printf '\\x89PNG'", "a PNG image")]
    [InlineData("a.jpg", "printf '\\xff\\xd8\\xff'", "a JPEG image")]
    [InlineData("mine.c", "cat w/kernel/proc.c", "one source file")]
    [InlineData("a.zip", ":", "is empty (0 bytes)")]
    [InlineData("a.patch", ":", "is empty")]
    public async Task A_file_that_is_not_the_work_is_told_what_it_is(string name, string make, string what)
    {
        await fixture.RunAsync($"cp -r base w; echo x | tee -a w/README >w/new.c; ({make}) >{name}");

        Assert.Contains(what, fixture.Rejection(name));
    }

    [Theory(Timeout = Patience)]
    [InlineData("! diff -ru -x .svn base w", "svn add or git add")]
    [InlineData("cd w; svn status; svn diff", "(svn add it)")]
    [InlineData("echo '?? user/new.c'; cd w; svn diff", "(git add it)")]
    public async Task A_new_file_that_the_patch_lacks_gets_advice_and_a_flag(string diff, string advice)
    {
        await fixture.CheckOutAsync("w");
        await fixture.RunAsync(
            $"echo x | tee -a w/README >w/user/new.c; rm w/kernel/old.c; mkdir w/build; ({diff}) >1_2.patch");

        var work = fixture.Read("1_2.patch");

        Assert.Contains(work.Notes, note => note.Contains(advice));
        Assert.EndsWith(": user/new.c.", Assert.Single(work.Flags));
    }
}
