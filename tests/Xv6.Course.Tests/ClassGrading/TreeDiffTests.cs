using System.Text;
using Xv6.Course.ClassGrading;
using Xv6.Course.Patches;
using Xv6.Course.Tests.Intake;

namespace Xv6.Course.Tests.ClassGrading;

public sealed class TreeDiffTests : IDisposable
{
    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Fact]
    public void The_hunks_turn_the_base_into_the_work()
    {
        var text = "// café\n" + UploadFixture.Numbered("proc", 30)
            .Replace("int proc4;\n", "").Replace("proc20", "changed").Replace("int proc30;\n", "a\n\nb\n");
        var work = fixture.Base.With("kernel/proc.c", Encoding.UTF8.GetBytes(text), executable: false);

        var diff = Assert.Single(TreeDiff.Of(fixture.Base, work)).Diff!;

        var patch = Encoding.UTF8.GetBytes($"--- kernel/proc.c\n+++ kernel/proc.c\n{diff}");
        Assert.Empty(PatchApplier.Apply([patch], fixture.Base, Cancellation).Tree.Differences(work));
        Assert.Equal(
            ["@@ -1,7 +1,7 @@", "@@ -17,7 +17,7 @@", "@@ -27,4 +27,6 @@"],
            diff.Split('\n').Where(line => line.StartsWith('@')));
    }

    [Fact]
    public void Files_that_are_removed_binary_or_very_long_are_only_named()
    {
        var work = fixture.Base.Without("kernel/old.c")
            .With("a.png", [0, 1], executable: false)
            .With("long.c", Encoding.UTF8.GetBytes(UploadFixture.Numbered("long", 20_000)), executable: false)
            .With("new.c", "int x;\n"u8.ToArray(), executable: false);

        Assert.Equal(
            ["kernel/old.c Removed ", "long.c Added ", "new.c Added @@ -0,0 +1,1 @@\n+int x;\n", "a.png Added "],
            TreeDiff.Of(fixture.Base, work).Select(file => $"{file.Path} {file.Kind} {file.Diff}"));
    }
}
