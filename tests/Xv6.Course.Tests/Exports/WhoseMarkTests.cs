using System.Text;
using Xv6.Course.Exports.Gradebooks;
using Xv6.Course.Tests.Intake;
using Xv6.Course.Tests.Results;
using Xv6.Course.Tests.Rosters;

namespace Xv6.Course.Tests.Exports;

/// <summary>From a platform's download to the rows of its sheet. The first file earns 60, and the second 40.</summary>
public sealed class WhoseMarkTests : IDisposable
{
    private const string Folder = "_assignsubmission_file/";

    private const string Groups = """
        Identifier,Full name,ID number,Status,Group,Grade,Maximum Grade,Grade can be changed,Last modified
        Participant 11,Student One,111,Submitted,Team A,,100,Yes,-
        Participant 21,Student Two,222,Submitted,Team A,,100,Yes,-
        Participant 12,Student Three,333,Submitted,R&D_2/b,,100,Yes,-
        Participant 13,Student Four,444,Submitted,Default group,,100,Yes,-
        Participant 14,Student Five,555,Submitted,Default group,,100,Yes,-
        """;

    private const string Canvas = """
        Student,ID,SIS User ID,SIS Login ID,Section,Notes,Scheduling (71),Quiz (70)
            Points Possible,,,,,,100,5
        "One, Student",9001,111,one,A,kept,,4
        "Two, Student",9002,222,two,A,,,
        "Three, Student",9003,333,alice,A,,,
        "Four, Student",9004,444,kim456,A,,,
        "Student, Test",9999,,0123456789abcdef0123456789abcdef01234567,A,,,
        """;

    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory(Timeout = Patience)]
    [InlineData("60,60,,,", $"Team A_12{Folder}work.patch")]
    [InlineData("60,60,40,,", "Team A_12_assignsubmission_file_work.patch", "RD 2b_11_assignsubmission_file_w.patch")]
    [InlineData(",,60,,", $"Ramp;D 2b_11{Folder}work.patch")]
    [InlineData("40,40,,60,60", $"Default group{Folder}work.patch", $"Team A_13{Folder}111_222.patch")]
    [InlineData(",,,60,60", "Default group_assignsubmission_file_work.patch")]
    [InlineData(",,,60,", $"Default group{Folder}444.patch")]
    [InlineData("60,60,,,", $"Team A_12{Folder}111_333.patch")]
    [InlineData("60,,40,,", $"Team A-Student One_11{Folder}a.patch", $"RD 2b-Student Three_12{Folder}a.patch")]
    [InlineData(",,60,,", $"Participant_12{Folder}work.patch")]
    [InlineData(",,,,", $"Team B_12{Folder}work.patch")]
    [InlineData(",,,,", $"Three_12{Folder}work.patch")]
    [InlineData(
        ",,,40,",
        $"Student One_11{Folder}2024_3210.patch",
        $"Student Three_12{Folder}2024_3210.patch",
        $"Student Four_13{Folder}444.patch")]
    [InlineData(",,,,", $"Student Two_11{Folder}111_222.patch")]
    [InlineData(",,,,", $"Team A_1{Folder}111_222.patch", $"RD 2b_2{Folder}111_222 (2).patch")]
    public async Task A_Moodle_groups_mark_goes_to_its_members_in_any_language(string marks, params string[] files)
    {
        var foreign = "Id,Nombre,Número,Estado,Grupo,Nota,Máxima,Puede cambiar,Modificada"
            + Groups[Groups.IndexOf('\n')..];

        foreach (var sheet in (string[])[Groups, foreign])
        {
            var filled = await FillAsync(sheet, files);

            Assert.Equal(marks, Column(filled, ^4, skip: 1));
            Assert.Equal(5 - filled.Marked, filled.Warnings.Count(line => line.Contains("no submission was")));
        }
    }

    [Theory(Timeout = Patience)]
    [InlineData("Identifier,Status,Group,Grade,Maximum Grade,Can change", "Team A", "60,")]
    [InlineData("Identifier,Status,Group,Grade,Maximum Grade,Can change", "Team C", ",")]
    [InlineData("ID,Status,Gruppe,Bewertung,Bestwertung,Änderbar", "Team A", "60,")]
    [InlineData("ID,Status,Gruppe,Bewertung,Bestwertung,Änderbar", "Team C", ",")]
    [InlineData("ID,Status,Gruppe,Bewertung,Bestwertung,Änderbar", "Team A-Teilnehmerin", ",60")]
    public async Task Under_blind_marking_a_groups_number_is_still_no_participants(
        string header, string name, string marks)
    {
        var sheet = $"{header}\nTeilnehmer/in11,-,Team A,,100,Ja\nTeilnehmer/in12,-,Team B,,100,Ja\n";

        Assert.Equal(marks, Column(await FillAsync(sheet, $"{name}_12{Folder}work.patch"), ^3, skip: 1));
    }

    [Theory(Timeout = Patience)]
    [InlineData("iconv -t CP1251")]
    [InlineData(@"sed '$s/$/\xe9/'")]
    public async Task A_groups_name_is_found_in_a_sheet_that_is_not_valid_UTF8(string save)
    {
        fixture.HandIn($"Группа А_12{Folder}work.patch", "alpha");
        fixture.Write("original.csv", Groups.Replace("Team A", "Группа А").Replace("R&D_2/b", "Группа Б"));
        await fixture.RunAsync($"{save} <original.csv >saved.csv");

        var filled = Gradebook.Read(fixture["saved.csv"], null).Fill((await fixture.GradeAsync()).Submissions);

        Assert.Equal("60,60,,,", Column(filled, ^4, skip: 1));
    }

    [Fact(Timeout = Patience)]
    public async Task Two_groups_that_Moodle_gives_one_file_name_get_no_mark()
    {
        var sheet = Groups.Replace("R&D_2/b", "Team: A");

        var filled = await FillAsync(sheet, $"Team A_12{Folder}work.patch");

        Assert.Equal(0, filled.Marked);
        Assert.Contains("several groups, Team A and Team: A", filled.Warnings[0]);
    }

    [Theory]
    [InlineData("Student One", "One, Student", true)]
    [InlineData("u111 Student OOne", "Student O'One", true)]
    [InlineData("Student Fu\u0308nf", "Student Fünf", true)]
    [InlineData("Student Fünf", "Student F?nf", true)]
    [InlineData("Student One", "Student Two", false)]
    [InlineData("סטודנט אחת", "סטודנט שתי", false)]
    [InlineData("学生", "??", false)]
    [InlineData("", "Student One", false)]
    public void Names_agree_when_they_differ_only_in_how_they_are_written(string first, string second, bool agree) =>
        Assert.Equal(agree, PersonNames.Agree(first, second));

    [Theory(Timeout = Patience)]
    [InlineData(",,60,60,", "anon_Qq7Lm_70002_333_444.patch")]
    [InlineData("40,40,60,60,", "LATE_anon_12345_70002_333_444-1.patch", "anon_Zz9Kp_70003_111_222.patch")]
    [InlineData(",,,,", "anon_Qq7Lm_70002_work.patch")]
    [InlineData("60,,,,", "project1_9001_70001_work.patch")]
    [InlineData("60,,40,,", "team_1_9001_70001_work.patch", "team_2_LATE_9003_70002_work.patch")]
    [InlineData("60,,40,,", "team_101_9001_70001_work.patch", "team_102_9003_70002_work.patch")]
    [InlineData("60,60,40,,", "1_9001_70001_111_222.patch", "2_9003_70002_work.patch")]
    [InlineData("40,,,,", "onestudent_9001_70001_work.patch", "onestudent_LATE_9001_70002_work-1.patch")]
    [InlineData("60,60,,,40", "onestudent_9001_70001_111_222.patch", "studenttest_9999_70002_111_222.patch")]
    [InlineData(",,,,", "twostudent_9001_70001_work.patch")]
    [InlineData(",,60,40,", "cs3210-alice.patch", "cs3210-kim456.patch")]
    [InlineData(",,,,", "team-9001.patch", "team-9002.patch")]
    public async Task Canvas_students_get_their_own_mark_or_a_warning(string marks, params string[] files)
    {
        var filled = await FillAsync(Canvas, files);

        Assert.Equal(marks, Column(filled, ^1, skip: 2));
        string[] names = ["One", "Two", "Three", "Four"];
        Assert.Equal(
            names.Where((_, row) => marks.Split(',')[row] == ""),
            filled.Warnings.Where(line => line.Contains("no submission")).Select(line => line.Split(' ', ',')[3]));
    }

    [Fact(Timeout = Patience)]
    public async Task A_Canvas_groups_mark_comes_with_a_warning_about_its_other_members() => Assert.Contains(
        "taken for their group's", (await FillAsync(Canvas, "project1_9001_70001_work.patch")).Warnings[0]);

    [Fact(Timeout = Patience)]
    public async Task Many_students_without_a_mark_share_one_warning()
    {
        var rows = Enumerable.Range(1, 30).Select(number => $"\nS{number},{number},,,A,,,");

        var filled = await FillAsync(Canvas + string.Concat(rows), "111_222.patch");

        Assert.Matches("^No mark for 32 students.*Three, Student.*and 12 more", Assert.Single(filled.Warnings));
    }

    [Fact]
    public void Stored_results_of_version_1_fill_a_gradebook()
    {
        var gradebook = Gradebook.Read(fixture.Write("sheet.csv", Canvas), "71");

        Assert.Equal("27.5,27.5,,,", Column(gradebook.Fill(ResultsJsonTests.Sample.Submissions), ^1, skip: 2));
    }

    private static string Column(FilledGradebook filled, Index column, int skip)
    {
        var rows = Encoding.UTF8.GetString(filled.Content).TrimEnd().Split("\r\n").Skip(skip);
        return string.Join(',', rows.Select(row => row.Split(',')[column]));
    }

    private async Task<FilledGradebook> FillAsync(string sheet, params string[] files)
    {
        foreach (var (index, file) in files.Index())
        {
            fixture.HandIn(file, index == 0 ? "alpha" : "beta", day: index + 1);
        }

        var column = sheet.Contains("(71)") ? "71" : null;
        var gradebook = Gradebook.Read(fixture.Write("sheet.csv", sheet), column);
        return gradebook.Fill((await fixture.GradeAsync()).Submissions);
    }
}
