using Xv6.Course.ClassGrading;
using Xv6.Course.Results;
using Xv6.Course.Rosters;
using Xv6.Course.Tests.Intake;
using Xv6.Course.Tests.Rosters;
using Xv6.Hosting;

namespace Xv6.Course.Tests.ClassGrading;

public sealed class ClassGraderTests : IDisposable
{
    private static readonly string[] Marked = ["111 [111] 100", "222 [222] 60", "333 [333] 40"];

    private readonly UploadFixture fixture = new();

    public ClassGraderTests()
    {
        fixture.HandIn("111.patch", "alpha beta");
        fixture.HandIn("222.patch", "alpha");
        fixture.HandIn("333.patch", "beta");
    }

    public void Dispose() => fixture.Dispose();

    [Fact(Timeout = Patience)]
    public async Task A_stopped_run_goes_on_where_it_was_and_ends_with_the_same_file()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => fixture.GradeAsync(progress: _ => stop.Cancel(), cancellation: stop.Token));
        var grader = WordGrader.Usual;
        List<ClassProgress> steps = [];

        await fixture.GradeAsync(grader: grader, progress: steps.Add);
        await fixture.GradeAsync(folder: "unbroken");

        Assert.Equal(["222:alpha", "222:beta", "333:alpha", "333:beta"], grader.Judged);
        Assert.Equal([(1, true), (2, false), (3, false)], steps.Select(step => (step.Done, step.WasSaved)));
        Assert.Equal(File.ReadAllText(fixture["unbroken/results.json"]), File.ReadAllText(fixture["out/results.json"]));
    }

    [Fact(Timeout = Patience)]
    public async Task Only_a_changed_patch_is_graded_again_and_a_withdrawn_one_leaves_no_page()
    {
        await fixture.GradeAsync();
        fixture.HandIn("222.patch", "nothing");
        File.Move(fixture["class/333.patch"], fixture["class/444.patch"]);
        var grader = WordGrader.Usual;

        var results = await fixture.GradeAsync(grader: grader);

        Assert.Equal(["111 [111] 100", "222 [222] 0", "444 [444] 40"], results.Outline());
        Assert.Equal(["222:alpha", "222:beta"], grader.Judged);
        Assert.Equal(
            ["111.html", "222.html", "444.html"],
            Directory.GetFiles(fixture["out/feedback"]).Select(Path.GetFileName).Order());
    }

    [Fact(Timeout = Patience)]
    public async Task New_points_need_no_work_and_a_new_check_needs_only_its_own()
    {
        await fixture.GradeAsync();
        var reweighted = new WordGrader(("alpha", 10), ("beta", 5)) { Before = _ => Assert.Fail("It was built.") };
        var other = new WordGrader(("proc1", 1));
        var usual = WordGrader.Usual;

        Assert.Equal(
            [15, 10, 5],
            (await fixture.GradeAsync(grader: reweighted)).Submissions.Select(result => result.Score));
        await fixture.GradeAsync(grader: other);
        Assert.Equal(Marked, (await fixture.GradeAsync(grader: usual)).Outline());
        Assert.Equal(["111:proc1", "222:proc1", "333:proc1"], other.Judged.Order());
        Assert.Empty(usual.Judged);
    }

    [Fact(Timeout = Patience)]
    public async Task A_host_fault_is_tried_again_then_reported_without_a_mark_and_graded_on_the_next_run()
    {
        Dictionary<string, int> tries = new() { ["111"] = 0, ["222"] = 0, ["333"] = 0 };
        var shaky = WordGrader.Usual;
        shaky.Before = id =>
        {
            if (++tries[id] == 1 || id == "222")
            {
                throw id == "333" ? new InvalidOperationException("A bug.") : new HostException("QEMU died.");
            }
        };

        var results = await fixture.GradeAsync(grader: shaky);

        Assert.Equal(["111 [111] 100", "222 [222] error", "333 [333] error"], results.Outline());
        Assert.Equal([2, 3, 1], tries.Values);
        Assert.Equal("QEMU died.", results.Submissions.ElementAt(1).Message);
        Assert.Contains("222,,222,error,,100,,,", File.ReadAllText(fixture["out/grades.csv"]));
        Assert.Equal(Marked, (await fixture.GradeAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_saved_result_that_is_damaged_is_graded_again()
    {
        await fixture.GradeAsync();
        await fixture.RunAsync("truncate -s 40 out/.xv6-grade/*.json");

        Assert.Equal(Marked, (await fixture.GradeAsync()).Outline());
    }

    [Theory(Timeout = Patience)]
    [InlineData("class", "class")]
    [InlineData("class", "class/out")]
    [InlineData("base", "base")]
    [InlineData("base", "base/user/out")]
    public async Task An_output_folder_inside_what_is_graded_is_no_part_of_it(string path, string folder)
    {
        await fixture.GradeAsync(path, folder: "outside");
        await fixture.GradeAsync(path, folder: folder);
        await fixture.GradeAsync(path, folder: folder);

        Assert.Equal(
            File.ReadAllText(fixture["outside/results.json"]),
            File.ReadAllText(fixture[$"{folder}/results.json"]));
    }

    [Theory]
    [InlineData("grades.csv")]
    [InlineData("index.html")]
    [InlineData("import.csv")]
    public void A_folder_with_the_users_own_file_of_one_of_our_names_is_not_written_to(string name)
    {
        fixture.Write($"out/{name}", "mine");

        Assert.Contains(name, Assert.Throws<InputException>(() => OutputFolder.Open(fixture["out"])).Message);
    }

    [Fact]
    public void Two_runs_cannot_share_an_output_folder()
    {
        using var first = OutputFolder.Open(fixture["out"]);

        Assert.Contains("Another run", Assert.Throws<InputException>(() => OutputFolder.Open(fixture["out"])).Message);
    }

    [Fact(Timeout = Patience)]
    public async Task Merged_shards_equal_a_single_run_even_in_flags_that_span_them()
    {
        fixture.HandIn("444.patch", "beta");
        await fixture.GradeAsync();
        await GradeShardsAsync(1, 2, 3, 4, 5);

        Merge("5", "4", "3", "2", "1");

        Assert.Contains("identical to those of 333", File.ReadAllText(fixture["merged/results.json"]));
        await fixture.RunAsync("diff -r -x .xv6-grade out merged");
    }

    [Fact(Timeout = Patience)]
    public async Task Shards_that_are_missing_repeated_or_from_another_run_are_not_merged()
    {
        await GradeShardsAsync(1, 2, 3, 4, 5);
        await fixture.GradeAsync(
            folder: "reweighted",
            shard: new Shard(2, 5),
            grader: new WordGrader(("alpha", 50), ("beta", 50)));
        await fixture.GradeAsync(folder: "part", shard: new Shard(2, 5) { Only = "alpha." });
        fixture.HandIn("444.patch", "late");
        await fixture.GradeAsync(folder: "later", shard: new Shard(2, 5));

        Assert.Contains("Shard 2/5, 5/5 is missing", Refusal("1", "3", "4"));
        Assert.Contains("both shard 1/5", Refusal("1", "1"));
        Assert.Contains("different rubrics", Refusal("1", "reweighted"));
        Assert.Contains("not parts of one run", Refusal("1", "later"));
        Assert.Contains("graded with --only", Refusal("part"));
        Assert.Contains("There is no", Refusal("1", "class"));
        Assert.False(File.Exists(fixture["merged/results.json"]));

        string Refusal(params string[] folders) => Assert.Throws<InputException>(() => Merge(folders)).Message;
    }

    [Fact]
    public void The_time_left_goes_by_the_uploads_that_were_built()
    {
        var estimate = new TimeEstimator(total: 10, jobs: 2);
        estimate.Finished(null);
        Assert.Null(estimate.Remaining);

        estimate.Finished(TimeSpan.FromSeconds(10));
        estimate.Finished(TimeSpan.FromSeconds(20));

        Assert.Equal(TimeSpan.FromSeconds(4 * 15), estimate.Remaining);
    }

    private Task<ClassResults[]> GradeShardsAsync(params int[] shards) => Task.WhenAll(
        shards.Select(index => fixture.GradeAsync(folder: $"{index}", shard: new Shard(index, shards.Length))));

    private void Merge(params string[] folders)
    {
        using var output = OutputFolder.Open(fixture["merged"]);
        using var spool = new TemporaryResultStore();
        ShardMerger.Merge([.. folders.Select(folder => fixture[folder])], spool, output, needsWholeMarks: true);
    }
}
