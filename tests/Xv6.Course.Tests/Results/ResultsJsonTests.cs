using System.Text.Json.Nodes;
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
        Assert.True(JsonNode.DeepEquals(
            JsonNode.Parse(File.ReadAllText(SamplePath)), JsonNode.Parse(File.ReadAllText(scratch["results.json"]))));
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
