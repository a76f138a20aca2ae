using System.Text;
using Xv6.Course.Exports.Gradebooks;
using Xv6.Course.Tests.Intake;
using Xv6.Course.Tests.Rosters;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Exports;

public sealed class GradebookTests : IDisposable
{
    private const string Worksheet = """
        Identifier,Full name,ID number,Status,Grade,Maximum Grade,Grade can be changed,Last modified,Feedback
        Participant 5001,Student Øne,0111,Submitted,,10.00,Yes,-,- kept
        Participant 5002,"Two, Student",222,No submission,,10.00,Yes,-,
        Participant 5003,=Three(),333,Submitted,,10.00,Yes,-,
        Participant 111,Student Four,444,No submission,7.00,10.00,Yes,-,

        """;

    private const string Export = """
        Student,ID,SIS User ID,SIS Login ID,Section,Quiz (70),Scheduling (71),Current Score
        ,,,,,,Manual Posting,
            Points Possible,,,,,5.00,50.00,(read only)
        "One, Student",101,111,one,A,4.50,,90
        "Two, Student",102,222,two,A,,,
        "Three, Student",111,333,three,A,,,

        """;

    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData("cat")]
    [InlineData("sed '1s/^/\\xef\\xbb\\xbf/; s/$/\\r/'")]
    [InlineData("sed 's/,/;/g; s/Two;/Two,/; 1s/^/sep=;\\n/'")]
    [InlineData("sed 's/,/\\t/g; s/Two\\t/Two,/' | iconv -t UTF-16")]
    [InlineData("sed '1s/^/Marks for the course,,,\\n\\n/; s/$/,,/; 3s/^/,,,,\\n/'")]
    [InlineData("sed 's/,0111,/,\"=\"\"0111\"\"\",/'")]
    public async Task A_Moodle_worksheet_gains_both_partners_marks_on_its_own_scale_however_it_was_saved(string save)
    {
        fixture.HandIn("Student One_5001_assignsubmission_file/111_222.patch", "alpha");
        fixture.HandIn("Three_5003_assignsubmission_file/hw.patch", "alpha beta");

        var filled = await FillAsync(Worksheet, save);

        Assert.Equal(
            Worksheet
                .Replace("0111,Submitted,", "0111,Submitted,6")
                .Replace("222,No submission,", "222,No submission,6")
                .Replace("=Three(),333,Submitted,", "'=Three(),333,Submitted,10"),
            Text(filled));
        Assert.Equal((3, 4), (filled.Marked, filled.Rows));
        Assert.StartsWith("No mark for Student Four (111): no submission", Assert.Single(filled.Warnings));
        Assert.Contains("Allow updating records that have been modified more recently", filled.Advice);
    }

    [Fact(Timeout = Patience)]
    public async Task A_worksheet_in_another_language_and_code_page_keeps_its_bytes()
    {
        fixture.HandIn("Student Fünf_5001_assignsubmission_file/hw.patch", "beta");
        var sheet = """
            ID;Vollständiger Name;Matrikelnummer;Status;Bewertung;Bestwertung;Bewertung kann geändert werden;Geändert
            Teilnehmer/in5001;Student Fünf;111;Abgegeben;;12,50;Ja;-
            """;

        var filled = await FillAsync(sheet, "iconv -t CP1252");

        Assert.EndsWith("Student Fünf,111,Abgegeben,5,\"12,50\",Ja,-\r\n", Encoding.Latin1.GetString(filled.Content));
        Assert.Contains("not in UTF-8", Assert.Single(filled.Warnings));
    }

    [Theory(Timeout = Patience)]
    [InlineData("onestudent_101_9001_111_222.patch", "scheduling", "cat")]
    [InlineData("111_222.patch", "71", "sed 's/,/;/g; s/; /, /; s/\\./,/g'")]
    [InlineData("onestudent_101_9001_101_102.patch", "Sched", "cat")]
    public async Task Canvas_gets_back_only_its_students_and_our_column(string file, string column, string save)
    {
        fixture.HandIn(file, "alpha");

        var filled = await FillAsync(Export, save, column);

        Assert.Equal(
            """
            Student,ID,SIS User ID,SIS Login ID,Section,Scheduling (71)
            ,,,,,Manual Posting
            Points Possible,,,,,50.00
            "One, Student",101,111,one,A,30
            "Two, Student",102,222,two,A,30
            "Three, Student",111,333,three,A,

            """,
            Text(filled));
        Assert.StartsWith("No mark for Three, Student (111)", Assert.Single(filled.Warnings));
    }

    [Fact(Timeout = Patience)]
    public async Task The_platforms_own_numbers_stand_in_for_ids_only_if_most_of_them_fit_and_with_a_warning()
    {
        var withoutIds = "cut -d, -f1,2,4- | grep -v Two";
        fixture.HandIn("111_222.patch", "alpha");
        Assert.Equal(0, (await FillAsync(Worksheet, withoutIds)).Marked);

        fixture.HandIn("5001_5003.patch", "beta");
        var filled = await FillAsync(Worksheet, withoutIds);

        Assert.Equal(3, filled.Marked);
        Assert.Contains("Moodle's own numbers", filled.Warnings[0]);
    }

    [Theory(Timeout = Patience)]
    [InlineData("1,000.00")]
    [InlineData("1.000,00")]
    [InlineData("1\u00a0000,00")]
    public async Task A_maximum_in_the_thousands_is_read_in_any_locale(string maximum)
    {
        fixture.HandIn("111.patch", "alpha");

        var moodle = await FillAsync(Worksheet.Replace("10.00", $"\"{maximum}\""), "cat");
        var canvas = await FillAsync(Export.Replace("50.00", $"\"{maximum}\""), "cat", "71");

        Assert.Contains("Submitted,600,", Text(moodle));
        Assert.Contains("one,A,600\n", Text(canvas));
    }

    [Fact(Timeout = Patience)]
    public async Task One_file_that_is_named_after_its_account_does_not_make_accounts_of_the_other_ids()
    {
        fixture.HandIn("One_5001_assignsubmission_file/111_222.patch", "alpha");
        fixture.HandIn("Three_5003_assignsubmission_file/5003.patch", "beta");

        Assert.Equal(["6", "6", "4", "7.00"], Grades(await FillAsync(Worksheet, "cat")));
    }

    [Fact(Timeout = Patience)]
    public async Task Work_that_a_third_student_hands_in_under_a_pairs_name_gives_nobody_a_mark()
    {
        fixture.HandIn("One_5001_assignsubmission_file/111_222.patch", "alpha beta", day: 1);
        fixture.HandIn("Three_5003_assignsubmission_file/111_222.patch", "beta", day: 2);

        var filled = await FillAsync(Worksheet, "cat");

        Assert.Equal(["", "", "", "7.00"], Grades(filled));
        Assert.Contains("handed in by Three (5003), One (5001)", filled.Warnings[0]);
    }

    [Fact(Timeout = Patience)]
    public async Task A_formula_in_a_students_online_text_stays_text()
    {
        fixture.HandIn("111.patch", "alpha");

        Assert.Contains(",'=1+1\n", Text(await FillAsync(Worksheet, "sed 's/- kept/=1+1/'")));
    }

    [Fact(Timeout = Patience)]
    public async Task A_mark_that_is_missing_disputed_or_without_a_row_is_left_out_and_reported()
    {
        fixture.HandIn("111_222.patch", "alpha");
        fixture.HandIn("222_999.patch", "beta");
        fixture.Write("class/333.patch", "");

        var filled = await FillAsync(Worksheet, "cat");

        Assert.Equal(
            Worksheet.Replace("0111,Submitted,", "0111,Submitted,6").Replace("=Three", "'=Three"),
            Text(filled));
        Assert.Collection(
            filled.Warnings,
            warning => Assert.Contains("222_999: no single row has 999", warning),
            warning => Assert.Contains(
                "(5002), who is in more than one submission: 111_222 (60/100), 222_999 (40/100)", warning),
            warning => Assert.Contains("(5003): 333 (rejected)", warning),
            warning => Assert.Contains("No mark for Student Four (111)", warning));
    }

    [Theory(Timeout = Patience)]
    [InlineData(Export, "cat", "--gradebook-column: Quiz (70), Scheduling (71)")]
    [InlineData(Worksheet, "sed s/,222,/,2.22E+08,/", "rounded an id")]
    [InlineData(Worksheet, "sed s/10.00/Pass/", "maximum grade is 'Pass'")]
    [InlineData(Worksheet, "zip -q", "not a CSV file")]
    [InlineData("name,mark\nStudent One,\n", "cat", "neither Moodle's")]
    public async Task A_sheet_that_cannot_be_filled_safely_is_refused(string sheet, string save, string why) =>
        Assert.Contains(why, (await Assert.ThrowsAsync<InputException>(() => FillAsync(sheet, save))).Message);

    private static string Text(FilledGradebook filled) => Encoding.UTF8.GetString(filled.Content).ReplaceLineEndings();

    private static IEnumerable<string> Grades(FilledGradebook worksheet) =>
        Text(worksheet).TrimEnd().Split('\n').Skip(1).Select(row => row.Split(',')[^5]);

    private async Task<FilledGradebook> FillAsync(string sheet, string save, string? column = null)
    {
        fixture.Write("original.csv", sheet);
        await fixture.RunAsync($"({save}) <original.csv >saved.csv");
        var gradebook = Gradebook.Read(fixture["saved.csv"], column);
        return gradebook.Fill((await fixture.GradeAsync()).Submissions);
    }
}
