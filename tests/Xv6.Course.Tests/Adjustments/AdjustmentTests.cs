using System.Text.Json.Nodes;
using Xv6.Course.Adjustments;
using Xv6.Course.Exports;
using Xv6.Course.Exports.Gradebooks;
using Xv6.Course.Results;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Adjustments;

public sealed class AdjustmentTests : IDisposable
{
    private const string Several = """
        *,integer-division,5,The task sheet was unclear
        0111,oral,7.5,Well explained
        0111,ratio.secret,4,The secret is out
        0111,,-3,One day late
        """;

    private readonly MadeUpClass course = new();

    public void Dispose() => course.Dispose();

    [Theory]
    [InlineData("0111,,-5,\n0111,,2,", 12, 15)]
    [InlineData("111,,-20,\n*,,1,", 0, 16)]
    [InlineData("0111,,50,", 50, 15)]
    [InlineData("0111,Turn.Order,3,\n*,turn.order,12,", 5, 14)]
    [InlineData("*,oral,10,", 25, 25)]
    [InlineData("*,integer-division,5,\n0111,Integer-division,0,", 27, 22)]
    [InlineData("*,integer-division,20,", 15, 15)]
    [InlineData("*,integer-division,5,\n0111,ratio.a,4,", 22, 22)]
    [InlineData("*,integer-division,5,\n0111,ratio.a,8,", 23, 22)]
    [InlineData("*,integer-division,5,\n0111,ratio.b,0,", 20, 22)]
    public void Marks_come_first_then_caps_then_the_total(string rows, int first, int second) =>
        Assert.Equal([first, second, null], course.Adjust(rows).Submissions.Select(result => result.Score));

    [Theory]
    [InlineData("999,,-5,", "no submission '999'")]
    [InlineData("333,,-5,", "Is it 333_444?")]
    [InlineData("0111,ratio.c,1,", "no check 'ratio.c'")]
    [InlineData("*,integer-divison,1,", "Its causes are integer-division, long-turn.")]
    [InlineData("0111,oral,10.5,", "from 0 to 10, not 10.5")]
    [InlineData("0111,ratio.a,-1,", "from 0 to 8")]
    [InlineData("*,long-turn,-1,", "from 0 to 50")]
    [InlineData("0111,,-51,", "from -50 to 50")]
    [InlineData("111,turn.order,1,", "already set")]
    public void An_unknown_id_or_an_impossible_mark_names_its_line_and_changes_nothing(string row, string why)
    {
        var before = course.Read("results.json");

        var message = Assert.Throws<InputException>(() => course.Adjust($"0111,turn.order,2,\n\n{row}")).Message;

        Assert.Contains("staff.csv, line 4: ", message);
        Assert.Contains(why, message);
        Assert.Equal(before, course.Read("results.json"));
    }

    [Fact]
    public void They_are_kept_until_a_file_replaces_them_and_are_never_applied_twice()
    {
        course.Adjust(null);
        var automatic = course.Read("results.json");
        course.Adjust(Several);
        var adjusted = course.Read("results.json");

        course.Adjust(null);
        Assert.Equal(adjusted, course.Read("results.json"));
        course.Adjust(Several);
        Assert.Equal(adjusted, course.Read("results.json"));
        course.Adjust("");
        Assert.Equal(automatic, course.Read("results.json"));
    }

    [Fact]
    public void A_cap_outlasts_the_last_case_of_its_cause_and_staff_are_told()
    {
        var capped = course.Adjust("*,long-turn,2,");
        ResultsJson.Write(
            course["out/results.json"], capped with { Submissions = [MadeUpClass.Flawed with { Causes = [] }] });

        var results = course.Adjust("*,long-turn,2,");

        using var output = OutputFolder.Open(course["out"]);
        Assert.Equal(15, results.Submissions.Single().Score);
        Assert.Contains(AdjustmentRemarks.Of(results, output), line => line.Contains("nobody has long-turn"));
    }

    [Fact]
    public void They_reach_every_export_with_their_reasons_but_give_no_hidden_check_away()
    {
        var results = course.Adjust(Several);
        var result = results.Submissions.First();
        JUnitXml.Write(course["out/junit.xml"], results);
        GradescopeResults.Write(course["out/gradescope.json"], result);

        Assert.Equal((30.5m, 15m), (result.Score, result.AutomaticScore));
        Assert.Contains("0111,graded,30.5,50,", course.Read("grades.csv"));
        Assert.Contains("name=\"score\" value=\"30.5\"", course.Read("junit.xml"));
        Assert.Equal(30.5m, (decimal)JsonNode.Parse(course.Read("gradescope.json"))!["score"]!);
        Assert.Contains("30.5", AutolabLine.For("Task", result));
        string[] forStudents = ["feedback/0111.html", "junit.xml", "gradescope.json"];
        Assert.All(forStudents.Append("grades.csv").Select(course.Read), text =>
        {
            Assert.Contains("3 points off the total: One day late", text);
            Assert.Contains("integer-division costs 5 points in place of 12: The task sheet was unclear", text);
            Assert.Contains("oral gets 7.5: Well explained", text);
        });
        Assert.All(forStudents.Select(course.Read), text => Assert.DoesNotContain("secret", text));
        Assert.Contains("ratio.secret gets 4 in place of 0: The secret is out", course.Read("details/0111.html"));
    }

    [Fact]
    public void Without_its_manual_marks_a_submission_is_flagged_and_stays_out_of_the_gradebook()
    {
        var results = course.Adjust("0111,oral,0,Absent\n555,,5,").Submissions.ToList();
        File.WriteAllText(
            course["canvas.csv"],
            "Student,ID,SIS User ID,Section,Task (1)\nPoints Possible,,,,100\nOne,1,0111,A,\nTwo,2,333,A,\n");

        var filled = Gradebook.Read(course["canvas.csv"], null).Fill(results);

        Assert.DoesNotContain(results[0].Flags, flag => flag.Contains("manual"));
        Assert.Contains(results[1].Flags, flag => flag.Contains("manual marks are missing"));
        Assert.Contains("not applied", Assert.Single(results[2].Flags));
        Assert.EndsWith("One,1,0111,A,30\r\nTwo,2,333,A,\r\n", System.Text.Encoding.UTF8.GetString(filled.Content));
        Assert.Contains(filled.Warnings, warning => warning.Contains("no manual mark for oral"));
    }
}
