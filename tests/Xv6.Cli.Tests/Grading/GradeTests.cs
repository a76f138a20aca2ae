using System.Text.Json.Nodes;
using Xv6.Cli.Tests.Machines;

namespace Xv6.Cli.Tests.Grading;

public sealed class GradeTests : IDisposable
{
    private readonly CliFixture cli = new();

    public GradeTests() => cli.WriteAssignment();

    public void Dispose() => cli.Dispose();

    [Fact(Timeout = Patience)]
    public async Task A_submitted_patch_is_graded_with_its_class_and_shards_of_that_merge_to_the_same_results()
    {
        cli.WriteWork("work", """printf(1, "hello\n");""");
        Directory.CreateDirectory(cli["work/build"]);
        File.WriteAllText(cli["work/build/user.flags"], "left by make");
        var submitted = await cli.OutputAsync("submit", "--source", "work", "--out", "class/111_222.patch");
        File.WriteAllText(cli["class/333_444.patch"], "");

        var whole = await cli.RunAsync("grade", "class", "--assignment", "assignment", "--out", "whole");
        var sharded = await cli.BashAsync(
            """
            parallel --will-cite --tmpdir /tmp xv6 grade class --assignment assignment --shard {}/2 --out s{} ::: 1 2
            xv6 merge s2 s1/results.json --out merged --junit junit.xml
            diff -r -x .xv6-grade whole merged
            """);
        var partial = await cli.RunAsync("merge", "s1", "--out", "partial");

        Assert.StartsWith("M Makefile\nA user/greet.c\nWrote", submitted);
        Assert.Equal(0, whole.ExitCode);
        Assert.Contains("[2/2]", whole.Errors);
        Assert.Equal(
            ["111_222 graded 7", "333_444 rejected "],
            JsonNode.Parse(File.ReadAllText(cli["whole/results.json"]))!["submissions"]!.AsArray()
                .Select(result => $"{result!["id"]} {result["status"]} {result["score"]}"));
        Assert.True(sharded.ExitCode == 0, sharded.Output + sharded.Errors);
        Assert.Contains("greet says hello", File.ReadAllText(cli["junit.xml"]));
        Assert.Equal(2, partial.ExitCode);
        Assert.Contains("Shard 2/2 is missing", partial.Errors);
    }

    [Fact(Timeout = Patience)]
    public async Task One_tree_gets_its_feedback_without_control_characters_and_Autolabs_line_comes_last()
    {
        cli.WriteWork("work", """printf(1, "\033[2Jworld\n");""");

        var output = await cli.OutputAsync(
            "grade", "work", "--assignment", "assignment", "--out", "work/out", "--autolab", "Greetings");

        Assert.Contains("Expected:", output);
        Assert.Contains("xv6 grade . --only greet.hello", output);
        Assert.DoesNotContain('\e', output);
        Assert.EndsWith("\n{\"scores\": {\"Greetings\": 3}}\n", output);
    }

    [Fact(Timeout = Patience)]
    public async Task Work_that_does_not_build_is_not_made_into_a_patch()
    {
        cli.WriteWork("work", "undeclared = 1;");

        var outcome = await cli.RunAsync("submit", "--source", "work", "--out", "111_222.patch");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("user/greet.c:5", outcome.Errors);
        Assert.False(File.Exists(cli["111_222.patch"]));
    }

    [Fact(Timeout = Patience)]
    public async Task A_handout_is_recorded_once_in_its_assignments_folder()
    {
        File.WriteAllText(cli["assignment/rubric.yaml"], "formatVersion: 2\ntitle: Mine\n");
        await cli.OutputAsync("handout", "given", "--assignment", "assignment");

        var first = await cli.OutputAsync("handout", "--record", "--assignment", "assignment");
        var again = await cli.OutputAsync("handout", "given", "--record", "--assignment", "assignment");

        Assert.StartsWith("Recorded", first);
        Assert.StartsWith("Already recorded", again);
        Assert.Single(Directory.GetFiles(cli["assignment/released"]));
    }

    [Theory(Timeout = Patience)]
    [InlineData("handout", "Name a new or empty folder")]
    [InlineData("handout --record --solution", "leave out --solution")]
    [InlineData("handout assignment --record", "has no Makefile")]
    [InlineData("grade nowhere --out out", "no file or folder 'nowhere'")]
    [InlineData("grade . --out out --shard 3/2", "not a shard")]
    [InlineData("grade . --out assignment/rubric.yaml", "Cannot write to the folder")]
    [InlineData("grade . --out out --gradebook assignment/rubric.yaml", "neither Moodle's")]
    [InlineData("submit --out assignment/rubric.yaml", "is not a patch")]
    public async Task Bad_input_is_refused_before_anything_is_built(string arguments, string why)
    {
        var outcome = await cli.RunAsync(arguments.Split(' '));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(why, outcome.Errors);
    }
}
