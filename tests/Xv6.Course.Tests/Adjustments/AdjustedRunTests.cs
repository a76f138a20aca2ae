using Xv6.Course.Adjustments;
using Xv6.Course.ClassGrading;
using Xv6.Course.Results;
using Xv6.Course.Rosters;
using Xv6.Course.Tests.Intake;
using Xv6.Course.Tests.Rosters;
using Xv6.Grading.Judging;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Adjustments;

public sealed class AdjustedRunTests : IDisposable
{
    private const string Rows = "111,,-10,Late\n222,beta.present,20,Regraded";

    private readonly UploadFixture fixture = new();
    private readonly WordGrader grader = WordGrader.Usual;

    public AdjustedRunTests()
    {
        fixture.HandIn("111.patch", "alpha beta");
        fixture.HandIn("222.patch", "alpha");
    }

    public void Dispose() => fixture.Dispose();

    [Fact(Timeout = Patience)]
    public async Task Adjustments_survive_a_regrade_without_the_file_and_without_the_saved_verdicts()
    {
        await GradeAsync("out", Rows);
        fixture.HandIn("111.patch", "beta");
        Directory.Delete(fixture["out/.xv6-grade"], recursive: true);

        Assert.Equal(["111 [111] 30", "222 [222] 80"], (await fixture.GradeAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task An_unknown_submission_is_refused_before_any_is_graded()
    {
        await Assert.ThrowsAsync<InputException>(() => GradeAsync("out", "999,,-10,Late"));

        Assert.Empty(grader.Judged);
    }

    [Fact(Timeout = Patience)]
    public async Task Shards_take_the_whole_classs_file_and_merge_to_a_single_run_unless_their_files_differ()
    {
        await GradeAsync("out", Rows);
        await GradeAsync("1", Rows, new Shard(1, 2));
        await GradeAsync("2", Rows, new Shard(2, 2));
        await GradeAsync("other", "111,,-5,Late", new Shard(2, 2));

        Merge("1", "2");

        await fixture.RunAsync("diff -r -x .xv6-grade out merged");
        Assert.Contains("different adjustments", Assert.Throws<InputException>(() => Merge("1", "other")).Message);
    }

    private async Task GradeAsync(string folder, string rows, Shard? shard = null)
    {
        using var output = OutputFolder.Open(fixture[folder]);
        var file = fixture.Write("staff.csv", $"submission,item,points,reason\n{rows}");
        output.NewAdjustments = AdjustmentsCsv.Read(file, Assert.Fail);
        using var roster = Roster.Find([fixture["class"]], fixture.Bases);
        using var store = new TemporaryResultStore();
        using var graders = new GradersByBase(fixture.Bases, grader, (_, _) => Task.FromResult<ITreeGrader>(grader));
        await new ClassGrader(graders, output) { Shard = shard }.GradeAsync(roster, store, Cancellation);
    }

    private void Merge(params string[] folders)
    {
        using var output = OutputFolder.Open(fixture["merged"]);
        using var store = new TemporaryResultStore();
        ShardMerger.Merge([.. folders.Select(folder => fixture[folder])], store, output, needsWholeMarks: true);
    }
}
