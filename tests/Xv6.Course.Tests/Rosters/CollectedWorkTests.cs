using Xv6.Course.Rosters;
using Xv6.Course.Tests.Intake;

namespace Xv6.Course.Tests.Rosters;

/// <summary>Classes of clones and of changed files: each student's files make one submission.</summary>
public sealed class CollectedWorkTests : IDisposable
{
    private const string Tools = """
        put() { mkdir -p "class/$(dirname "$1")"; (cat base/$2; echo "$3") >"class/$1"; }
        proc() { put "$1" kernel/proc.c "$2"; }
        shell() { put "$1" user/sh.c "$1"; }
        tree() { mkdir -p class/$1; cp -r base/. class/$1; proc $1/kernel/proc.c "$2"; }

        """;

    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData(
        "proc a/proc.c alpha; proc b/kernel/proc.c beta; shell b/user/sh.c; proc c/lab/proc.c 1; tree d/xv6 alpha2",
        "a [] 60|b [] 40|c [] 0|d [] 60")]
    [InlineData("proc 2025/a/proc.c alpha; proc 2025/b/proc.c beta", "a [] 60|b [] 40")]
    [InlineData("proc proc.c 1; proc a/proc.c alpha; proc b/proc.c beta", "a [] 60|b [] 40")]
    [InlineData("tree a/initial/src alpha; tree b/initial/src beta", "a [] 60|b [] 40")]
    [InlineData(
        "proc One_1_assignsubmission_file_proc.c alpha; shell One_1_assignsubmission_file_sh.c; "
        + "proc Two_2_assignsubmission_file/proc.c beta",
        "One_1 [One (1)] 60|Two_2 [Two (2)] 40")]
    [InlineData(
        "proc one_101_9001_proc.c alpha; shell one_101_9002_sh.c; shell two_102_9003_sh.c; "
        + "proc two_102_9004_proc-1.c beta",
        "one_101 [one (101)] 60|two_102 [two (102)] 40")]
    public async Task A_class_is_sorted_by_student_as_a_folder_and_as_a_zip(string handIn, string expected)
    {
        await fixture.RunAsync($"{Tools}{handIn}; cd class; zip -qr ../class.zip .");

        Assert.Equal(expected.Split('|'), (await fixture.GradeAsync()).Outline());
        Assert.Equal(expected.Split('|'), (await fixture.GradeAsync("class.zip", folder: "zipped")).Outline());
    }

    [Theory(Timeout = Patience)]
    [InlineData("p4/src", "tree p3/src 1; tree p4/src 2", "class")]
    [InlineData("src", "tree a/p3 1; tree a/p4/src 2; tree b/p3 3; tree b/p4/src 4", "a b")]
    [InlineData("xv6", "tree a 1; tree b/xv6 2", "a b")]
    [InlineData("xv6", "tree xv6 1; tree 111_222 2", "111_222 xv6")]
    public async Task A_named_tree_makes_one_upload_of_a_clone_but_not_of_a_class(string tree, string make, string ids)
    {
        await fixture.RunAsync(Tools + make);

        using var roster = Roster.Find([fixture["class"]], fixture.Bases.WithTreeFolder(tree));

        Assert.Equal(ids.Split(' '), roster.Uploads.Select(upload => upload.Id));
    }

    [Fact(Timeout = Patience)]
    public async Task Sources_that_a_wildcard_lists_are_grouped_by_their_folders()
    {
        await fixture.RunAsync(
            $"{Tools}proc a/proc.c 1; shell a/sh.c; proc b/kernel/proc.c 2; shell b/user/sh.c; proc c/proc.c 3");

        using var roster = Roster.Find(
            Directory.GetFiles(fixture["class"], "*", SearchOption.AllDirectories), fixture.Bases);

        Assert.Equal(["a 2", "b 2", "c 1"], roster.Uploads.Select(upload => $"{upload.Id} {upload.Files.Count}"));
    }
}
