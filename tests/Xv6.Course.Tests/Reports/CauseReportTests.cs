using System.Net;
using System.Text.Json.Nodes;
using Xv6.Course.Exports;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Course.Tests.Adjustments;
using Xv6.Grading.Results;

namespace Xv6.Course.Tests.Reports;

public sealed class CauseReportTests : IDisposable
{
    private readonly MadeUpClass course = new();

    public CauseReportTests() => course.Adjust(null);

    public void Dispose() => course.Dispose();

    [Fact]
    public void The_page_and_the_terminal_open_with_the_causes_and_give_the_evidence_of_each_once()
    {
        string[] parts =
        [
            "Every <ratio> is 0.", "This costs 12 points in 2 checks.", "Multiply first.", "Processes of ratio.b.",
            "Seen in ratio.b.", "Title of ratio.a", "A turn is too long.", "This costs 8 points in 1 check.",
            "Other lost marks", "Seen in turn.other.", "Hidden check", "Title of oral",
        ];
        var terminal = string.Join('\n', TextReport.Summary(MadeUpClass.Flawed.ForStudents()));

        Assert.All([WebUtility.HtmlDecode(course.Read("feedback/0111.html")), terminal], text =>
        {
            Assert.All(parts, part => Assert.Equal(2, text.Split(part).Length));
            Assert.Equal(parts, parts.OrderBy(part => text.IndexOf(part, StringComparison.Ordinal)));
            Assert.DoesNotMatch("Seen in ratio.a|secret", text);
        });
    }

    [Fact]
    public void Passed_checks_are_folded() => Assert.Matches(
        """(?s)<details class="card fold">\s*<summary>1 check passed.*Title of turn.order""",
        course.Read("feedback/0111.html"));

    [Fact]
    public void A_cause_that_staff_capped_gives_way_to_a_costlier_one()
    {
        var causes = Feedback.Of(course.Adjust("*,integer-division,1,").Submissions.First()).Causes;

        Assert.Equal(["long-turn", "integer-division"], causes.Select(cause => cause.Cause.Id));
        Assert.Equal("This costs 1 point in 2 checks. Before staff adjusted it, it cost 12.", causes[1].CostSentence);
    }

    [Fact]
    public void Staff_see_the_class_by_cause_and_each_submissions_changes()
    {
        Assert.Matches(
            "(?s)integer-division.*in 2 of 2, costs 12 points.*details/0111.html.*details/333_444.html.*long-turn",
            course.Read("index.html"));
        Assert.Contains("a &lt;script&gt;", course.Read("details/0111.html"));
        Assert.DoesNotContain("script&gt;", course.Read("feedback/0111.html"));
    }

    [Fact]
    public void Causes_reach_the_results_and_Gradescope()
    {
        var submissions = JsonNode.Parse(course.Read("results.json"))!["submissions"]!;
        GradescopeResults.Write(course["out/gradescope.json"], MadeUpClass.Flawed);

        var cause = submissions[0]!["causes"]![0]!;
        Assert.Equal("integer-division 12 ratio.b", $"{cause["id"]} {cause["points"]} {cause["checks"]![0]}");
        Assert.Empty(submissions[2]!["causes"]!.AsArray());
        Assert.StartsWith(
            "Every <ratio> is 0.\nThis costs 12 points in 2 checks.\nMultiply first.\nSee ratio.b below.",
            (string?)JsonNode.Parse(course.Read("gradescope.json"))!["output"]);
    }

    [Fact]
    public void A_run_of_some_checks_leaves_the_saved_causes_of_the_others()
    {
        var saved = new SavedResults(course["out"]);
        var cured = MadeUpClass.Flawed.Checks[3] with { Status = CheckStatus.Passed, Score = 8 };

        saved.Save("tree", MadeUpClass.Flawed with { Checks = [cured], Causes = [] }, MadeUpClass.Flawed);

        Assert.Equal(
            ["long-turn 8 turn.length", "integer-division 4 ratio.b"],
            saved.Find("tree")!.Causes.Select(cause => $"{cause.Id} {cause.Points} {string.Join(' ', cause.Checks)}"));
    }
}
