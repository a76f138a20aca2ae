using Xv6.Course.Intake;
using Xv6.Course.Submitting;
using Xv6.Course.Tests.Intake;
using Xv6.Course.Tests.Patches;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Submitting;

public sealed class SubmissionPatchTests(OnePieceOfWork work) : IClassFixture<OnePieceOfWork>
{
    [Theory(Timeout = Patience)]
    [InlineData("svn patch ../1_2.patch | tee ../log; ! grep -E '^(C|Skipped)' ../log")]
    [InlineData("patch --batch -p0 <../1_2.patch")]
    public async Task Other_tools_apply_the_patch_and_get_the_working_trees_sources(string apply)
    {
        using var fixture = new UploadFixture();
        await fixture.RunAsync(
            $"""
            cp -r '{work.Bench["git"]}' work; sed -i 's/$/\r/' base/README; : >base/gone.h
            : >work/empty.h; printf '\0' >work/graph.png
            """);
        await fixture.CheckOutAsync("clean");

        var bases = new KnownBases(TreeReader.Read(fixture["base"]));
        var patch = await SubmissionPatch.MakeAsync(fixture["work"], bases, fixture["base"], Cancellation);
        fixture.Write("1_2.patch", patch.Content);
        await fixture.RunAsync($"cd clean; {apply}");

        Assert.Equal(
            [
                "M README", "A empty.h", "D gone.h", "M kernel/notes.h", "D kernel/old.c", "M kernel/proc.c",
                "A tools/né.c", "A tools/run.sh", "D user/moved.c", "A user/renamed.c", "M user/with space.c",
            ],
            patch.Changes);
        Assert.Equal(
            UploadFixture.Listing(patch.Applied.Tree),
            UploadFixture.Listing(TreeReader.Read(fixture["clean"]).Without("gone.h")));
        Assert.Contains("Left out, since it is binary: graph.png.", patch.Applied.Notes);
    }

    [Theory(Timeout = Patience)]
    [InlineData("base", "would change nothing")]
    [InlineData("work/user", "few of the base's files")]
    [InlineData("nowhere", "no folder")]
    public async Task A_folder_that_holds_no_work_is_refused(string source, string why)
    {
        var refusal = await Assert.ThrowsAsync<InputException>(
            () => SubmissionPatch.MakeAsync(work.Bench[source], work.Bench.Bases, work.Bench["base"], Cancellation));

        Assert.Contains(why, refusal.Message);
    }
}
