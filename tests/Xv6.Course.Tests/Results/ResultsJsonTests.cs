using System.Text.Json.Nodes;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Results;

public sealed class ResultsJsonTests : IDisposable
{
    /// <summary>A file in format version 1. It stays as it is: every later version must open it.</summary>
    internal static readonly string SamplePath = InRepository("tests/Xv6.Course.Tests/Results/results-v1.json");

    private readonly ScratchDirectory scratch = new();

    internal static ClassResults Sample => ResultsJson.Read(SamplePath);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_stored_file_of_version_1_opens_and_is_written_again_without_loss()
    {
        ResultsJson.Write(scratch["results.json"], Sample);

        Assert.Equal([5.5m, null, null], Sample.Submissions.Select(result => result.Score));
        var written = JsonNode.Parse(File.ReadAllText(scratch["results.json"]))!;
        Assert.All(written["submissions"]!.AsArray(), result => Assert.True(result!.AsObject().Remove("causes")));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(File.ReadAllText(SamplePath)), written));
    }

    [Fact]
    public void A_null_anywhere_in_the_file_is_either_harmless_or_reported_as_damage()
    {
        var root = JsonNode.Parse(File.ReadAllText(SamplePath))!;
        using var output = OutputFolder.Open(scratch["out"]);
        var refused = 0;
        foreach (var place in Descendants(root).Index().DistinctBy(node => Kind(node.Item)).Select(node => node.Index))
        {
            var edited = root.DeepClone();
            Descendants(edited).ElementAt(place).ReplaceWith<string?>(null);
            File.WriteAllText(scratch["results.json"], edited.ToJsonString());

            var failure = Record.Exception(() => ReportWriter.Write(ResultsJson.Read(scratch["results.json"]), output));

            if (failure is not null)
            {
                Assert.Contains("is damaged at $", Assert.IsType<InputException>(failure).Message);
                refused++;
            }
        }

        Assert.InRange(refused, 20, int.MaxValue);

        static string Kind(JsonNode node) => string.Concat(node.GetPath().Where(c => !char.IsDigit(c)));

        static IEnumerable<JsonNode> Descendants(JsonNode node) =>
            ((node as JsonObject)?.Select(property => property.Value) ?? node as JsonArray ?? [])
                .OfType<JsonNode>()
                .SelectMany(child => Descendants(child).Prepend(child));
    }

    [Fact]
    public void Equal_marks_are_written_alike()
    {
        ResultsJson.Write(scratch["results.json"], new ClassResults { MaxScore = 2.5m * 40.00m, Submissions = [] });

        Assert.Contains("\"maxScore\": 100,", File.ReadAllText(scratch["results.json"]));
    }

    [Theory]
    [InlineData("""{"submissions": {"new": "shape"}, "formatVersion": 2}""", "format version 2")]
    [InlineData("""{"score": 1}""", "no format version")]
    [InlineData("""{"formatVersion": 1, "submi""", "damaged")]
    public void A_file_that_is_newer_foreign_or_damaged_is_neither_read_nor_written_over(string text, string why)
    {
        File.WriteAllText(scratch["results.json"], text);

        Assert.Contains(why, Assert.Throws<InputException>(() => ResultsJson.Read(scratch["results.json"])).Message);
        Assert.Contains(why, Assert.Throws<InputException>(() => OutputFolder.Open(scratch.Path)).Message);
    }
}
