using Xv6.Course.Rosters;
using Xv6.Course.Tests.Intake;

namespace Xv6.Course.Tests.Rosters;

/// <summary>Names and files that could pass for something else, and cost somebody their mark.</summary>
public sealed class OddDownloadTests : IDisposable
{
    private const string Moodle = "Student One_5001_assignsubmission_file";

    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Theory]
    [InlineData("assignment_1_111_222.patch")]
    [InlineData("Aufgabe3_111_222_neu.patch")]
    [InlineData("hw_1_111_222.patch", "task_1_333_444.patch")]
    [InlineData("1_111_222_final.patch", "2_333_444_final.patch")]
    [InlineData("111_222_backup_2024-03-01-09-00-00_hw.patch")]
    [InlineData("Blatt_1_111_222.patch", "Blatt_1_333_444.patch")]
    [InlineData("Blatt1_111_222_neu.patch", "Blatt1_333_444_neu.patch")]
    [InlineData("ours_111_222_final.patch", "333_444.patch", "555_666.patch")]
    public void Students_own_names_are_not_taken_for_those_of_Canvas(params string[] files)
    {
        Array.ForEach(files, file => fixture.HandIn(file, "alpha"));

        foreach (var found in (List<string>[])[Find("class"), Find(Wildcard("class"))])
        {
            Assert.Equal(
                ((string[])["111, 222 by ", "333, 444 by ", "555, 666 by "])[..files.Length], found.Order());
        }
    }

    [Theory]
    [InlineData("111, 222 by ", "111_222/hw.patch")]
    [InlineData("Student One (5001) by 5001", Moodle + "/hw.patch", Moodle + "/notes")]
    [InlineData("111, 222 by one", "T_one_attempt_2024-03-01-09-00-00_111_222.patch",
        "T_one_attempt_2024-03-01-09-00-00.txt")]
    public void A_wildcard_finds_what_the_folder_does(string expected, params string[] files)
    {
        Array.ForEach(files, file => fixture.HandIn(file, "alpha"));

        Assert.Equal([expected], Find("class"));
        Assert.Equal([expected], Find(Wildcard("class")));
    }

    [Theory]
    [InlineData("alice|kim456|lee2003", "cs3210-kim456", "cs3210-lee2003", "cs3210-alice")]
    [InlineData("kim456|lee2003", "cs3210-kim456", "cs3210-lee2003")]
    [InlineData("alice|bob-two|kim456", "hw1-2024-alice", "hw1-2024-bob-two", "hw1-2024-kim456")]
    [InlineData("alice|kim456", "alice-cs3210/xv6", "kim456-cs3210/xv6")]
    [InlineData("111|222, 333|444", "2024_111", "2024_222_333", "444_2024")]
    [InlineData("1111|2222|3333", "hw1_2024_1111", "hw1_2024_2222", "hw1_2024_3333")]
    [InlineData("111, 222|111, 333", "111_222", "111_333")]
    [InlineData("111, 222|111, 222|111, 222", "111_222", "111_222_old", "111_222_final")]
    [InlineData("|", "team-1", "team-2")]
    public async Task What_a_classs_names_share_is_nobodys_id(string students, params string[] clones)
    {
        await fixture.RunAsync(
            $"for c in {string.Join(' ', clones)}; do "
            + "mkdir -p cs3210-2024/$c; cp -r base/. cs3210-2024/$c; echo $c >>cs3210-2024/$c/kernel/proc.c; done");

        Assert.Equal(students, string.Join('|', Find("cs3210-2024").Select(line => line[..^" by ".Length]).Order()));
    }

    [Fact]
    public void A_course_number_in_every_uploads_name_is_nobodys_id_on_a_platform_either()
    {
        fixture.HandIn("One_1_assignsubmission_file/cs3210_111_222.patch", "alpha");
        fixture.HandIn("Three_3_assignsubmission_file/cs3210_333.patch", "alpha");
        fixture.HandIn("Four_4_assignsubmission_file/cs3210.patch", "alpha");

        Assert.Equal(["111, 222 by 1", "333 by 3", "Four (4) by 4"], Find("class").Order());
    }

    [Theory(Timeout = Patience)]
    [InlineData("intento")]
    [InlineData("Versuch")]
    [InlineData("lần thử")]
    public async Task Blackboard_in_another_language_is_recognised_by_the_time(string word)
    {
        fixture.HandIn($"Tarea 1_one_{word}_2024-03-01-09-00-00_hw.patch", "alpha", day: 2);
        fixture.HandIn($"Tarea 1_one_{word}_2024-03-02-09-00-00_hw.patch", "beta");
        fixture.Write($"class/Tarea 1_one_{word}_2024-03-02-09-00-00.txt", "Nombre: Student One (one)\n");

        Assert.Equal(["one [Student One (one)] 40"], (await fixture.GradeAsync()).Outline());
    }

    [Theory(Timeout = Patience)]
    [InlineData("ours_111_222_final.patch", "may be students' ids")]
    [InlineData("Default group_assignsubmission_file/hw.patch", "all students without a group")]
    [InlineData("studenttest_9_70001_hw.patch", "test student")]
    public async Task A_doubt_about_whose_work_it_is_becomes_a_flag(string file, string why)
    {
        fixture.HandIn(file, "alpha");

        Assert.Contains(why, Assert.Single((await fixture.GradeAsync()).Submissions.Single().Flags));
    }

    [Fact]
    public void A_late_download_replaces_the_first_ones_upload()
    {
        fixture.HandIn($"first/{Moodle}/hw.patch", "alpha", day: 1);
        fixture.HandIn($"late/{Moodle}/hw.patch", "beta", day: 2);

        using var roster = Roster.Find(
            [fixture[$"class/first/{Moodle}"], fixture[$"class/late/{Moodle}"]], fixture.Bases);

        Assert.Equal($"late/{Moodle}/hw.patch", Assert.Single(roster.Uploads).Source);
    }

    [Theory]
    [InlineData("20240301_101500.jpg", "Student One (5001)")]
    [InlineData("os132.pdf", "Student One (5001)")]
    [InlineData("111_222.pdf", "111, 222")]
    public void Of_the_files_beside_a_patch_only_a_pairs_report_names_students(string file, string students)
    {
        fixture.HandIn($"{Moodle}/hw.patch", "alpha");
        fixture.Write($"class/{Moodle}/{file}", "x");

        Assert.Equal([$"{students} by 5001"], Find("class"));
    }

    [Fact(Timeout = Patience)]
    public async Task An_editors_backup_is_graded_if_it_is_all_there_is_and_otherwise_listed()
    {
        fixture.HandIn($"{Moodle}/111_222.patch~", "alpha");
        fixture.HandIn("333_444.patch", "beta", day: 1);
        fixture.HandIn("333_444.patch~", "alpha beta", day: 2);

        var results = await fixture.GradeAsync();

        Assert.Equal(["333_444 [333, 444] 40", "Student One_5001 [Student One (5001)] 60"], results.Outline());
        Assert.Equal("333_444.patch~", Assert.Single(results.Skipped).Path);
    }

    [Fact(Timeout = Patience)]
    public async Task A_later_attachment_neither_hides_the_work_nor_drops_the_partner_nor_wins_unflagged()
    {
        fixture.HandIn("one_101_9001_111_222.patch", "alpha");
        await fixture.RunAsync("echo x >report.pdf; zip -q class/one_101_9002_report.zip report.pdf");
        fixture.HandIn("two_102_9003_333_444.patch", "1");
        fixture.HandIn("two_102_9004_fixed.patch", "alpha beta");
        fixture.HandIn("three_103_9005_part1.patch", "2");
        fixture.HandIn("three_103_9006_part2.patch", "beta");
        fixture.HandIn("four_104_9007_hw.patch", "3");
        fixture.HandIn("four_104_9008_hw-1.patch", "beta 4");

        Assert.Equal(
            [
                "111_222 [111, 222] 60", "333_444 [333, 444] 100 !", "four_104 [four (104)] 40",
                "three_103 [three (103)] 40 !",
            ],
            (await fixture.GradeAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task Names_in_a_legacy_code_page_never_make_one_file_replace_another()
    {
        fixture.HandIn("a", "alpha");
        fixture.HandIn("b", "beta");
        await fixture.RunAsync(
            """
            cd class; mv a $'\x81.patch'; mv b $'\x94.patch'
            LC_ALL=C zip -q ../all.zip *; tar cf ../all.tar *; rm *
            """);

        Assert.Equal(["ö [] 40", "ü [] 60"], (await fixture.GradeAsync("all.zip")).Outline());
        Assert.Contains("not UTF-8", fixture.Rejection("all.tar"));
    }

    [Fact(Timeout = Patience)]
    public async Task One_students_damaged_or_misleading_file_does_not_stop_the_class()
    {
        fixture.HandIn("111_222.patch", "alpha");
        fixture.Write("class/333_444/submission_metadata.yml", "[");
        fixture.Write("class/555_666/0001-a.patch", "From DAMAGE");
        fixture.Write("class/555_666/0002-b.patch", "From here");
        fixture.Write("class/T_one_attempt_2024-03-01-09-00-00.txt", "DAMAGE");
        await fixture.RunAsync("cd class; zip -q0r ../all.zip .; sed -i s/DAMAGE/damage/ ../all.zip");

        Assert.Equal(
            [
                "111_222 [111, 222] 60", "333_444 [333, 444] rejected", "555_666 [555, 666] rejected",
                "one [one] rejected",
            ],
            (await fixture.GradeAsync("all.zip")).Outline());
    }

    private string[] Wildcard(string folder) => Directory.GetFileSystemEntries(fixture[folder]);

    /// <summary>Each upload as "students by accounts".</summary>
    private List<string> Find(params string[] paths)
    {
        using var roster = Roster.Find([.. paths.Select(path => fixture[path])], fixture.Bases);
        return [.. roster.Uploads.Select(upload =>
            $"{string.Join(", ", upload.Students)} by {string.Join(", ", upload.Accounts.Select(own => own.Id))}")];
    }
}
