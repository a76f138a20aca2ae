using Xv6.Course.Intake;
using Xv6.Course.Submitting;
using Xv6.Course.Tests.Rosters;

namespace Xv6.Course.Tests.Intake;

/// <summary>
/// Since the handout "old", user/sh.c has gained a line at its top, kernel/first.c has moved to kernel/old.c, a file
/// has been added, and the end of kernel/proc.c has changed.
/// </summary>
public sealed class EarlierHandoutTests : IAsyncLifetime
{
    private const string Diff = "! diff -ruN $from work >upload";
    private const string Git = "git diff --no-index $from work >upload || true";
    private const string EditShell = "sed -i s/sh9/nine/ work/user/sh.c";
    private const string EditProc = "sed -i s/proc2\\;/two\\;/ work/kernel/proc.c";

    private readonly UploadFixture fixture = new() { EarlierHandouts = ["old"] };

    public async ValueTask InitializeAsync() => await fixture.RunAsync(
        """
        cp -r base old; cd old; sed -i 1d user/sh.c; mv kernel/old.c kernel/first.c; rm kernel/notes.h
        sed -i s/proc30/alpha/ kernel/proc.c
        """);

    public ValueTask DisposeAsync()
    {
        fixture.Dispose();
        return ValueTask.CompletedTask;
    }

    [Theory(Timeout = Patience)]
    [InlineData("old", EditShell, Diff)]
    [InlineData("base", EditShell, Diff)]
    [InlineData("old", EditShell, "diff -ruN $from work | expand | sed 's/ *$//' >upload")]
    [InlineData("old", "echo x >>work/kernel/first.c", Diff)]
    [InlineData("old", "echo x >work/kernel/notes.h", Diff)]
    [InlineData("old", "rm work/kernel/first.c", Git)]
    [InlineData("old", EditProc, Git)]
    [InlineData("base", EditProc, Git)]
    [InlineData("old", EditProc, "tar cz work >upload")]
    [InlineData("base", EditProc, "tar cz work >upload")]
    [InlineData("old", "sed -i 's/$/ /' work/*/*", "zip -qr - work >upload")]
    [InlineData("old", EditProc, "tar cz old work >upload")]
    public async Task Work_ends_up_on_the_handout_that_it_was_made_from(string from, string edit, string pack)
    {
        await fixture.RunAsync($"from={from}; cp -r $from work; {edit}; {pack}");

        var work = fixture.Read("upload");

        Assert.Equal(Listing(from), UploadFixture.Listing(work.Base));
        Assert.Equal(Listing("work"), UploadFixture.Listing(work.Tree));
        Assert.Equal(from == "old", work.Notes.Any(note => note.Contains("earlier handout")));
        Assert.Empty(work.Flags);
    }

    [Fact(Timeout = Patience)]
    public async Task A_file_that_has_moved_is_not_taken_for_one_that_svn_copied()
    {
        await fixture.RunAsync(
            """
            svnadmin create repository; svn import -qm start old "file://$PWD/repository"
            svn checkout -q "file://$PWD/repository" work; cd work; echo x >>kernel/first.c; svn diff >../upload
            """);

        Assert.Equal(Listing("work"), UploadFixture.Listing(fixture.Read("upload").Tree));
    }

    [Theory(Timeout = Patience)]
    [InlineData("old")]
    [InlineData("base")]
    public async Task Submit_makes_its_patch_against_the_trees_own_handout_and_says_which(string from)
    {
        await fixture.RunAsync($"cp -r {from} work; {EditProc}");

        var patch = await SubmissionPatch.MakeAsync(fixture["work"], fixture.Bases, fixture["base"], Cancellation);
        fixture.Write("upload", patch.Content);

        Assert.Equal(["M kernel/proc.c"], patch.Changes);
        Assert.Equal(Listing("work"), UploadFixture.Listing(fixture.Read("upload").Tree));
    }

    [Theory(Timeout = Patience)]
    [InlineData("int beta;", "111 [111] 100 !")]
    [InlineData("int alpha, beta;", "111 [111] 100")]
    [InlineData("int neither;", "111 [111] 60")]
    public async Task A_patch_that_fits_both_equally_gets_the_higher_of_its_marks(string line, string mark)
    {
        fixture.HandIn("111.patch", line);

        var result = await fixture.GradeAsync();

        Assert.Equal(2, fixture.ReadOnEachBase("class/111.patch").Count);
        Assert.Equal(mark, Assert.Single(result.Outline()));
        Assert.Equal(line.Contains("alpha") ? 0 : 1, result.Submissions.Single().Notes.Count);
    }

    [Fact(Timeout = Patience)]
    public async Task Handouts_that_differ_only_in_their_documents_are_not_both_graded()
    {
        await fixture.RunAsync("cp -r base reworded; echo more >>reworded/README; echo tasks >reworded/TASKS.md");
        fixture.EarlierHandouts = ["reworded"];
        fixture.Write("upload", UploadFixture.Adding("int x;"));

        Assert.Same(fixture.Base, fixture.Read("upload").Base);
    }

    [Fact(Timeout = Patience)]
    public async Task A_rejection_gives_the_complaint_of_the_handout_that_fits_best()
    {
        await fixture.RunAsync(
            $"from=old; cp -r old work; echo x >>work/kernel/first.c; {EditShell}; {Diff}; sed -i s/sh8/typo/ upload");

        var message = fixture.Rejection("upload");

        Assert.StartsWith("user/sh.c: hunk 1", message);
        Assert.Contains("earlier handout", message);
    }

    [Fact]
    public void A_patch_that_states_an_unknown_base_is_flagged_if_it_does_not_fit_exactly()
    {
        fixture.EarlierHandouts = [];
        var patch = "Xv6-Base: 0123456789abcdef\n" + UploadFixture.Adding("int x;");
        fixture.Write("exact", patch);
        fixture.Write("moved", patch.Replace("@@ -1,", "@@ -3,"));
        fixture.Write("wrong", patch.Replace("proc1", "other"));

        Assert.Empty(fixture.Read("exact").Flags);
        Assert.Contains("0123456789abcdef", Assert.Single(fixture.Read("moved").Flags));
        Assert.Contains("--record", fixture.Rejection("wrong"));
    }

    [Fact(Timeout = Patience)]
    public async Task An_archive_of_a_tree_beside_its_earlier_handout_is_one_submission()
    {
        await fixture.RunAsync($"cp -r old work; {EditProc}; zip -qr mine.zip old work");

        Assert.Equal(["mine [] 60"], (await fixture.GradeAsync("mine.zip")).Outline());
    }

    private string Listing(string folder) => UploadFixture.Listing(TreeReader.Read(fixture[folder]));
}
