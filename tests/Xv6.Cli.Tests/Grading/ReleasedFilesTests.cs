using System.Text.Json.Nodes;
using Xv6.Cli.Tests.Machines;

namespace Xv6.Cli.Tests.Grading;

/// <summary>
/// Opens what the first release wrote. solution.patch is from its "xv6 submit" in its "xv6 handout --solution".
/// shards.tar.gz is from its "xv6 grade --only nice. --shard K/2", on that patch as 111_222 and an empty 333_444.
/// </summary>
public sealed class ReleasedFilesTests : IDisposable
{
    private static readonly string Released = InRepository("tests/Released");

    private readonly CliFixture cli = new();

    public void Dispose() => cli.Dispose();

    [Fact(Timeout = Patience)]
    public async Task Its_shards_are_merged_and_its_patch_is_graded_again_into_them_beside_one_on_the_present_handout()
    {
        await RunAsync(
            $"""
            tar xf '{Released}/shards.tar.gz'; xv6 merge shard1 shard2 --out before
            mkdir class; cp '{Released}/solution.patch' class/111_222.patch
            xv6 handout base; xv6 handout solved --solution; ! diff -ruN base solved >class/333_444.patch
            for k in 1 2; do xv6 grade class --only nice. --shard $k/2 --out shard$k; done
            xv6 merge shard1 shard2 --out after
            """);

        var after = Submissions("after");
        Assert.Equal(["111_222 graded 6", "333_444 rejected "], Submissions("before").Select(Outline));
        Assert.All(after, result => Assert.Equal($"{result["id"]} graded {result["maxScore"]}", Outline(result)));
        Assert.Equal([true, false], after.Select(result => $"{result["notes"]}".Contains("earlier handout")));
    }

    [Fact(Timeout = Patience)]
    public async Task In_a_tree_from_its_handout_submit_makes_a_patch_against_that_and_the_tree_loses_nothing()
    {
        await RunAsync(
            $"""
            mkdir first; tar xf '{InRepository("assignments/scheduling/released")}'/1-*.tar.gz -C first
            cp -r first work; patch -s -d work -p0 <'{Released}/solution.patch'
            xv6 submit --source work --assignment getppid --out 1_2.patch
            patch -s -d first -p0 <1_2.patch; diff -r first work
            xv6 grade work --only build. --out marks
            """);

        var result = Assert.Single(Submissions("marks"));
        Assert.All(result["checks"]!.AsArray(), check => Assert.Equal("passed", $"{check!["status"]}"));
        Assert.Contains("earlier handout", $"{result["notes"]}");
        Assert.Empty(result["flags"]?.AsArray() ?? []);
    }

    private static string Outline(JsonNode result) => $"{result["id"]} {result["status"]} {result["score"]}";

    private List<JsonNode> Submissions(string folder) =>
    [
        .. JsonNode.Parse(File.ReadAllText(cli[$"{folder}/results.json"]))!["submissions"]!.AsArray()
            .OfType<JsonNode>(),
    ];

    private async Task RunAsync(string script)
    {
        var outcome = await cli.BashAsync(script);
        Assert.True(outcome.ExitCode == 0, outcome.Output + outcome.Errors);
    }
}
