using System.Net;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Course.Tests.Results;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private readonly ScratchDirectory scratch = new();

    public ReportTests()
    {
        using var output = OutputFolder.Open(scratch.Path);
        ReportWriter.Write(ResultsJsonTests.Sample, output);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("B runs from tick 5.")]
    [InlineData("A kept the CPU")]
    [InlineData("xv6 grade . --only rr.quantum")]
    [InlineData("dequeue at kernel/proc.c:88")]
    [InlineData("unused variable ‘i’")]
    [InlineData("$ echo a c")]
    [InlineData("panic: queue empty")]
    [InlineData("It needs frr.boots.")]
    [InlineData("graph.png")]
    public void The_page_and_the_summary_explain_every_lost_mark(string text)
    {
        Assert.Contains(text, WebUtility.HtmlDecode(Read("feedback/111_222.html")));
        Assert.Contains(text, Summary());
    }

    [Fact]
    public void The_first_wrong_tick_is_marked_under_both_timelines()
    {
        Assert.Contains(
            """
                  | tick      0  1  2  3  4  5  6  7  8  9 10 11 12
                  | observed  A  A  A  A  A  A  B  B  B  B  B  B  -
                  | expected  A  A  A  A  A  B  B  B  B  B  A  A  A
                  |                          ^
            """,
            Summary());
        Assert.Contains("""class="wrong" style="grid-area: 2 / 6 / 4""", Read("feedback/111_222.html"));
    }

    [Fact]
    public void A_long_timeline_is_shown_round_its_first_wrong_tick()
    {
        string[] owners = [.. Enumerable.Range(0, 1000).Select(tick => $"p{tick / 5 % 3}")];

        var view = TimelineView.Of(new Timeline(owners, owners[..705], FirstWrongTick: 700));

        Assert.Equal((670, 719, 31), (view.Observed[0].From, view.Observed[^1].To, view.WrongColumn));
        Assert.Equal(new TimelineView.Bar("p2", "c2", 31, 5, 700, 704), view.Expected[^1]);
    }

    [Fact]
    public void Students_see_only_the_mark_of_a_hidden_check_and_no_flag()
    {
        Assert.All([Read("feedback/111_222.html"), Summary()], text =>
        {
            Assert.Contains("Hidden check", text);
            Assert.DoesNotContain("secret", text);
            Assert.DoesNotContain("marks it late", text);
        });
        Assert.Contains("A secret message.", Read("details/111_222.html"));
    }

    [Fact]
    public void Students_text_stays_text_in_pages_terminals_and_spreadsheets()
    {
        var pages = Directory
            .GetFiles(scratch.Path, "*.html", SearchOption.AllDirectories)
            .Select(File.ReadAllText)
            .ToList();

        Assert.Equal(7, pages.Count);
        Assert.All(pages, page => Assert.DoesNotMatch("<script|<b>queue|1 <i>|https?:", page));
        Assert.All(pages.Append(Summary()), text => Assert.DoesNotMatch("[\0-\t\v-\u001f\u202e]", text));
        Assert.Contains("\n'=1+1 <i>,,'=1+1 <i>,rejected,,20,", Read("grades.csv"));
    }

    [Fact]
    public void Both_partners_have_a_row_with_the_marks_by_task() => Assert.StartsWith(
        """
        student,name,submission,status,score,maxScore,arrows,rr,frr,nice,build,uploadedBy,flags,message
        111,,111_222,graded,5.5,20,2.5,0,0,4,-1,סטודנט אחת (101),Canvas marks it late.,
        222,,111_222,graded,5.5,20,2.5,0,0,4,-1,סטודנט אחת (101),Canvas marks it late.,
        """,
        Read("grades.csv").ReplaceLineEndings());

    [Theory]
    [InlineData("Canvas marks it late.")]
    [InlineData("hunk 2 does not apply")]
    [InlineData("QEMU died.")]
    [InlineData("notes.txt")]
    [InlineData("graph.png")]
    [InlineData("A turn lasts QUANTA ticks")]
    [InlineData("href=\"details/111_222.html\"")]
    [InlineData("<b>1</b></i></span>\n        <span class=\"muted\">4</span>")]
    public void The_staffs_page_shows_flags_notes_failures_and_the_distribution(string text) =>
        Assert.Contains(text, WebUtility.HtmlDecode(Read("index.html")));

    [Fact]
    public void No_id_names_another_ids_page_or_a_file_outside_the_folder()
    {
        string[] ids = ["a/b", "a_b", "a?b", "../x", "", new('学', 300), new('学', 301)];

        var names = ids.Select(PageTemplates.FileName).ToList();

        Assert.Distinct(names);
        Assert.All(names, name => File.WriteAllText(Path.Combine(scratch["feedback"], name), ""));
        Assert.All(names, name => Assert.DoesNotContain('/', name));
    }

    private static string Summary() =>
        string.Join('\n', TextReport.Summary(ResultsJsonTests.Sample.Submissions.First().ForStudents()));

    private string Read(string name) => File.ReadAllText(scratch[name]);
}
