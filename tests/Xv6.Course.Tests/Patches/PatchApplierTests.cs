using System.Text;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Tests.Intake;

namespace Xv6.Course.Tests.Patches;

public sealed class PatchApplierTests : IDisposable
{
    private const string Shell = "--- user/sh.c\n+++ user/sh.c\n";
    private const string GoodHunk = "@@ -1,2 +1,2 @@\n-int sh1;\n+int one;\n int sh2;\n";

    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory]
    [InlineData(Shell + GoodHunk + "@@ -9,2 +9,1 @@\n int sh9;\n-int other;\n", "user/sh.c: hunk 2", "\"int sh10;\"")]
    [InlineData(Shell + "@@ -1,2 +1,1 @@\n int sh1;\n-int sh1b;\n", "user/sh.c: hunk 1", "does not apply")]
    [InlineData(Shell + "@@ -1,2 +1,2 @@\n-int one;\n+int sh1;\n int sh2;\n", "user/sh.c: hunk 1", "reversed")]
    [InlineData(Shell + "@@ -1,2 +1,4 @@\n int sh1;\n+int a;\n", "user/sh.c: hunk 1", "ends in the middle")]
    [InlineData(Shell + GoodHunk + "+int lost;\n", "user/sh.c: hunk 1", "more lines than its header")]
    [InlineData(Shell + "@@ -1,1 +1,3 @@\n+int wrapped\nline;\n+int b;\n int sh1;\n", "user/sh.c: hunk 1", "line 10")]
    [InlineData(Shell + GoodHunk + "prose\n@@ -9 +9 @@\n-int sh9;\n+int b;\n", "user/sh.c", "cut off")]
    [InlineData(Shell + GoodHunk + "@@ -x +9 @@\n", "user/sh.c: hunk 2", "no valid header")]
    [InlineData("--- user/no.c\n+++ user/no.c\n" + GoodHunk, "user/no.c: hunk 1", "base does not have")]
    [InlineData("--- user/sh.c\n+++ /dev/null\n@@ -1 +0,0 @@\n-int sh1;\n", "user/sh.c", "has more in it")]
    [InlineData("--- c/kernel/proc.c\n+++ c/kernel/proc.c\n@@ -9 +9 @@\n-int proc9;\n+a\n", "c/kernel", "both change")]
    [InlineData("*** user/sh.c\n--- user/sh.c\n***************\n*** 1 ****\n! int sh1;\n", "line 9", "unified")]
    [InlineData("diff a/user/sh.c b/user/sh.c\n1d0\n< int sh1;\n", "line 7", "unified format")]
    [InlineData("Content-Transfer-Encoding: quoted-printable\n\n" + Shell + GoodHunk, "mail message", "recoded")]
    [InlineData("Binary files user/sh.c and user/sh.c differ\n", "user/sh.c", "binary")]
    [InlineData("--- /dev/null\n+++ ../canary\n@@ -0,0 +1 @@\n+x\n", "../canary", "leaves the tree")]
    [InlineData("--- /dev/null\n+++ user/../../canary.o\n@@ -0,0 +1 @@\n+x\n", "canary", "leaves the tree")]
    [InlineData("--- /dev/null\n+++ /canary\n@@ -0,0 +1 @@\n+x\n", "/canary", "leaves the tree")]
    [InlineData("--- /dev/null\n+++ README/x.c\n@@ -0,0 +1 @@\n+x\n", "README", "both a file and a folder")]
    public void One_bad_part_rejects_the_whole_patch_and_is_named(string part, string where, string why)
    {
        fixture.Write("1_2.patch", UploadFixture.Adding("int good;") + part);

        var message = fixture.Rejection("1_2.patch");

        Assert.Contains(where, message);
        Assert.Contains(why, message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("\uFEFF\r\n")]
    [InlineData("I could not get svn to work.\n")]
    [InlineData(Shell + "@@ -1 +1 @@\n-int sh1;\n+int sh1;\r\n")]
    [InlineData("--- /dev/null\n+++ kernel.asm\n@@ -0,0 +1 @@\n+nop\n")]
    public void A_patch_that_would_change_nothing_says_so(string patch)
    {
        fixture.Write("1_2.patch", patch);

        Assert.Contains("would change nothing", fixture.Rejection("1_2.patch"));
    }

    [Theory]
    [InlineData(Shell + "@@ -7,2 +7,2 @@\n-int sh1;\n+int one;\n int sh2;\n")]
    [InlineData("--- sh.c\n+++ sh.c\n" + GoodHunk)]
    [InlineData("--- user/sh.c.orig\n+++ user/sh.c\n" + GoodHunk)]
    [InlineData("--- user/sh.c\n+++ user/sh.new\n" + GoodHunk)]
    [InlineData("--- user/sh.c    (revision 4)\n+++ user/sh.c    (working copy)\n" + GoodHunk)]
    [InlineData("--- C:\\os\\user\\sh.c\t(revision 4)\n+++ C:\\os\\user\\sh.c\t(working copy)\n" + GoodHunk)]
    [InlineData(Shell + "@@ -1,2 +1,2 @@\n-int  sh1; \n+\uFEFFint one;\n int\tsh2;\n")]
    public void A_hunk_finds_its_file_and_its_place(string patch)
    {
        fixture.Write("1_2.patch", patch);

        var tree = fixture.Read("1_2.patch").Tree;

        Assert.Equal(["user/sh.c"], fixture.Base.Differences(tree));
        Assert.Equal(UploadFixture.Numbered("sh", 12).Replace("sh1;", "one;"), Text(tree, "user/sh.c"));
    }

    [Fact]
    public void A_small_patch_that_rewrites_a_large_file_over_and_over_is_refused()
    {
        var large = $"--- /dev/null\n+++ big.c\n@@ -0,0 +1,2 @@\n+a\n+{new string('x', UploadLimits.Megabyte)}\n";
        var edit = "--- big.c\n+++ big.c\n@@ -1 +1 @@\n-a\n+a\n";
        fixture.Write("1_2.patch", large + string.Concat(Enumerable.Repeat(edit, 10_000)));

        Assert.Contains("limit of 32 MB", fixture.Rejection("1_2.patch"));
    }

    [Fact]
    public void Subversion_before_1_9_adds_and_deletes_files_without_saying_so()
    {
        var rule = new string('=', 67);
        fixture.Write(
            "1_2.patch",
            $"Index: new.c\n{rule}\n--- new.c\t(revision 0)\n+++ new.c\t(revision 0)\n@@ -0,0 +1 @@\n+int n;\n\n"
            + $"Property changes on: new.c\n{new string('_', 67)}\nAdded: svn:executable\n   + *\n\n"
            + $"Index: kernel/notes.h\n{rule}\n--- kernel/notes.h\t(revision 2)\n+++ kernel/notes.h\t(working copy)\n"
            + "@@ -1,2 +0,0 @@\n-int notes1;\n-int notes2;\n");

        var tree = fixture.Read("1_2.patch").Tree;

        Assert.Equal("int n;\n", Text(tree, "new.c"));
        Assert.True(tree["new.c"]!.Executable);
        Assert.False(tree.Has("kernel/notes.h"));
    }

    [Theory(Timeout = Patience)]
    [InlineData("")]
    [InlineData("--git")]
    public async Task Subversion_carries_empty_files_and_unchanged_moves_but_not_pictures(string option)
    {
        await fixture.CheckOutAsync("svn");
        await fixture.RunAsync(
            $"""
            cd svn; : >empty.h; printf '\0\1' >graph.png; svn -q add empty.h graph.png
            svn -q mv user/moved.c user/new.c; svn diff {option} >../1_2.patch
            """);

        var work = fixture.Read("1_2.patch");

        Assert.Equal(["empty.h", "user/moved.c", "user/new.c"], fixture.Base.Differences(work.Tree));
        Assert.Equal(
            ("", UploadFixture.Numbered("moved", 12)),
            (Text(work.Tree, "empty.h"), Text(work.Tree, "user/new.c")));
        Assert.Contains("Left out, since it is binary: graph.png.", work.Notes);
    }

    [Theory(Timeout = Patience)]
    [InlineData("! diff -ru -x .svn base w")]
    [InlineData("cd w; svn -q add user/new.c; svn diff --no-diff-added")]
    public async Task A_new_file_that_the_patch_only_names_is_noted(string diff)
    {
        await fixture.CheckOutAsync("w");
        await fixture.RunAsync($"echo x | tee -a w/README >w/user/new.c; ({diff}) >1_2.patch");

        Assert.EndsWith("user/new.c.", Assert.Single(fixture.Read("1_2.patch").Notes));
    }

    [Theory(Timeout = Patience)]
    [InlineData("cat first; iconv -t UTF-16LE second")]
    [InlineData("iconv -t UTF-16 first; cat second")]
    public async Task A_patch_in_two_encodings_is_not_applied_in_part(string join)
    {
        fixture.Write("first", UploadFixture.Adding("int good;"));
        fixture.Write("second", Shell + GoodHunk);
        await fixture.RunAsync($"({join}) >1_2.patch");

        Assert.Contains("Only a part of the patch is in UTF-16", fixture.Rejection("1_2.patch"));
    }

    [Fact(Timeout = Patience)]
    public async Task A_patch_that_adds_the_whole_tree_anew_replaces_the_base()
    {
        await fixture.RunAsync(
            "mkdir none w; cp -r base w/xv6; echo x >>w/xv6/README; ! git diff --no-index none w >1_2.patch");

        Assert.Equal(["README"], fixture.Base.Differences(fixture.Read("1_2.patch").Tree));
    }

    [Fact(Timeout = Patience)]
    public async Task A_copy_starts_from_the_file_as_it_was_before_the_commit()
    {
        await fixture.RunAsync(
            """
            cp -r base w; cd w; git init -q; git add .; git commit -qm base
            cp user/sh.c 'user/the twin.c'; sed -i s/sh2/two/ user/sh.c; git add .
            git diff --cached -C >../1_2.patch; grep -q '^copy from' ../1_2.patch
            """);

        Assert.Equal(TreeReader.Read(fixture["w"]).Digest(), fixture.Read("1_2.patch").Tree.Digest());
    }

    private static string Text(FileTree tree, string path) => Encoding.UTF8.GetString(tree[path]!.Content);
}
