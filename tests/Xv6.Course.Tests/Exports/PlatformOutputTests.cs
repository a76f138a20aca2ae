using System.Text.Json.Nodes;
using System.Xml.Linq;
using Xv6.Course.Exports;
using Xv6.Course.Tests.Results;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Exports;

public sealed class PlatformOutputTests : IDisposable
{
    private readonly ScratchDirectory scratch = new();
    private readonly List<SubmissionResult> results = [.. ResultsJsonTests.Sample.Submissions];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Autolab_gets_the_mark_a_zero_for_a_rejection_and_nothing_after_an_error() => Assert.Equal(
        ["""{"scores": {"Task 1": 5.5}}""", """{"scores": {"Task 1": 0}}""", null],
        results.Select(result => AutolabLine.For("Task 1", result)));

    [Fact]
    public void No_word_of_an_Autolab_problems_name_is_followed_by_a_bare_colon()
    {
        var line = AutolabLine.For("Part 1: scheduling", results[0])!;

        Assert.DoesNotMatch("[a-zA-Z0-9]:", line);
        Assert.Equal(5.5m, (decimal)JsonNode.Parse(line)!["scores"]!["Part 1: scheduling"]!);
    }

    [Fact]
    public void JUnit_XML_has_what_Ants_schema_requires()
    {
        JUnitXml.Write(scratch["junit.xml"], ResultsJsonTests.Sample);

        var root = XDocument.Load(scratch["junit.xml"]).Root!;

        Assert.Empty(root.Attributes());
        Assert.Equal([0, 1, 2], root.Elements().Select(suite => (int)suite.Attribute("id")!));
        Assert.All(root.Elements(), suite =>
        {
            Assert.Equal(
                "errors failures hostname id name package skipped tests time timestamp",
                string.Join(' ', suite.Attributes().Select(field => field.Name.LocalName).Order()));
            Assert.Equal(
                ["properties", "testcase", "system-out", "system-err"],
                suite.Elements().Select(child => child.Name.LocalName).Distinct());
        });
        Assert.All(root.Descendants("testcase"), test => Assert.Equal(0, (decimal)test.Attribute("time")!));
    }

    [Fact]
    public void JUnit_XML_counts_failures_errors_and_skips_and_is_well_formed_whatever_the_kernel_printed()
    {
        JUnitXml.Write(scratch["junit.xml"], ResultsJsonTests.Sample);

        var suites = XDocument.Load(scratch["junit.xml"]).Root!.Elements("testsuite");

        Assert.Equal(
            ["111_222 7 5 0 1", "=1+1 <i> 1 1 0 0", "555_666 1 0 1 0"],
            suites.Select(suite => string.Join(' ', suite.Attributes().Take(5).Select(field => field.Value))));
        Assert.DoesNotContain("secret", File.ReadAllText(scratch["junit.xml"]));
    }

    [Fact]
    public void Gradescope_gets_each_check_as_plain_text_and_hidden_ones_only_after_publication()
    {
        var json = Gradescope(results[0]);
        var tests = json["tests"]!.AsArray();

        Assert.Equal(5.5m, (decimal)json["score"]!);
        Assert.Equal(5.5m, tests.Sum(test => (decimal)test!["score"]!));
        Assert.Equal("text", (string?)json["output_format"]);
        Assert.All(tests, test => Assert.Matches("^(passed|failed)$", (string?)test!["status"]));
        var hidden = Assert.Single(tests, test => (string?)test!["visibility"] != "visible")!;
        Assert.Equal(("after_published", 2), ((string?)hidden["visibility"], (int)hidden["max_score"]!));
        Assert.DoesNotContain("secret", json.ToJsonString());
    }

    [Theory]
    [InlineData(1, "hunk 2 does not apply")]
    [InlineData(2, "this 0 is not your mark")]
    public void Gradescope_is_told_why_there_is_no_mark(int submission, string why)
    {
        var json = Gradescope(results[submission]);

        Assert.Equal(0, (int)json["score"]!);
        Assert.Contains(why, (string?)json["output"]);
    }

    private JsonNode Gradescope(SubmissionResult result)
    {
        GradescopeResults.Write(scratch["results.json"], result);
        return JsonNode.Parse(File.ReadAllText(scratch["results.json"]))!;
    }
}
