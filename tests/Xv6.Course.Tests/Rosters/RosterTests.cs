using Xv6.Course.Results;
using Xv6.Course.Tests.Intake;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Rosters;

public sealed class RosterTests : IDisposable
{
    private readonly UploadFixture fixture = new();

    public void Dispose() => fixture.Dispose();

    [Fact(Timeout = Patience)]
    public async Task Plain_files_are_graded_rejected_or_listed_but_never_passed_over()
    {
        fixture.HandIn("111_222.patch", "alpha beta");
        fixture.HandIn("2024/333_444.txt", "alpha");
        fixture.HandIn("555_666/solution.diff", "beta");
        fixture.HandIn("one/hw.patch", "alpha 1");
        fixture.HandIn("שתיים/hw.patch", "beta 2");
        fixture.Write("class/777_888.pdf", "%PDF");
        fixture.Write("class/notes.txt", "For the staff.");
        await fixture.RunAsync(
            "cp -r base class/tree; zip -qr class/999.zip 'class/tree'; echo alpha >>class/tree/kernel/proc.c");

        var results = await GradeFolderAndZipAsync();

        Assert.Equal(
            [
                "111_222 [111, 222] 100",
                "333_444 [333, 444] 60",
                "555_666 [555, 666] 40",
                "777_888 [777, 888] rejected",
                "999 [999] 0",
                "one [] 60",
                "tree [] 60",
                "שתיים [] 40",
            ],
            results.Outline());
        Assert.Equal("notes.txt", Assert.Single(results.Skipped).Path);
    }

    [Fact(Timeout = Patience)]
    public async Task Only_a_pairs_latest_upload_counts_and_a_student_in_two_pairs_is_flagged()
    {
        fixture.HandIn("111_222.patch", "alpha beta", day: 1);
        fixture.HandIn("222_111.patch", "beta", day: 2);
        fixture.HandIn("333_444.patch", "1");
        fixture.HandIn("333_444 (1).patch", "alpha");
        fixture.HandIn("555_666.patch", "2");
        fixture.HandIn("0666_777.patch", "3");

        var results = await GradeFolderAndZipAsync();

        Assert.Equal(
            [
                "0666_777 [0666, 777] 0 !",
                "222_111 [222, 111] 40 !",
                "333_444 [333, 444] 60 !",
                "555_666 [555, 666] 0 !",
            ],
            results.Outline());
        Assert.Equal(["111_222.patch", "333_444.patch"], results.Skipped.Select(file => file.Path));
        Assert.Equal(
            ["Student 666 is in more than one submission: also in 0666_777."], results.Submissions.Last().Flags);
    }

    [Fact(Timeout = Patience)]
    public async Task Uploads_that_nothing_puts_in_order_are_all_graded_unless_they_are_the_same()
    {
        fixture.HandIn("111_222.patch", "alpha");
        fixture.HandIn("222_111.patch", "beta");
        fixture.HandIn("333_444.patch", "alpha beta");
        fixture.HandIn("444_333.patch", "alpha beta");

        Assert.Equal(
            ["111_222 [111, 222] 60 !", "222_111 [222, 111] 40 !", "333_444 [333, 444] 100"],
            (await fixture.GradeAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_Moodle_download_is_read_in_each_of_its_namings()
    {
        fixture.HandIn("Student One_5001_assignsubmission_file/111_222.patch", "alpha", day: 1);
        fixture.HandIn("Student Two_5002_assignsubmission_file_/111_222.patch", "alpha beta", day: 2);
        fixture.HandIn("学生 三_5003_assignsubmission_file_my work.patch", "beta");
        fixture.Write("class/Student Four_5004_assignsubmission_onlinetext_onlinetext.html", "<p>Sorry</p>");
        fixture.Write("555_666.patch", UploadFixture.Adding("alpha 5"));
        await fixture.RunAsync("zip -q 'class/Student Five_5005_assignsubmission_file_hw.zip' 555_666.patch");

        var results = await GradeFolderAndZipAsync();

        Assert.Equal(
            [
                "111_222 [111, 222] 100 !", "555_666 [555, 666] 60", "Student Four_5004 [Student Four (5004)] rejected",
                "学生 三_5003 [学生 三 (5003)] 40",
            ],
            results.Outline());
        Assert.Equal(["5002", "5001"], results.Submissions.First().UploadedBy.Select(account => account.Id));
    }

    [Fact(Timeout = Patience)]
    public async Task A_name_that_more_students_use_than_it_lists_makes_no_partners()
    {
        fixture.HandIn("Student One_5001_assignsubmission_file/132.patch", "alpha", day: 1);
        fixture.HandIn("Student Two_5002_assignsubmission_file/132.patch", "beta", day: 2);

        Assert.Equal(
            ["Student One_5001 [Student One (5001)] 60 !", "Student Two_5002 [Student Two (5002)] 40 !"],
            (await fixture.GradeAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task In_a_Canvas_download_the_highest_attachment_with_work_in_it_counts()
    {
        fixture.HandIn("onestudent_101_9001_111_222.patch", "alpha", day: 3);
        fixture.HandIn("twostudent_102_9005_111_222-1.patch", "alpha beta", day: 1);
        fixture.Write("class/twostudent_102_9006_report.pdf", "%PDF");
        fixture.HandIn("de_three_LATE_103_9007_hw.patch", "beta");

        var results = await GradeFolderAndZipAsync();

        Assert.Equal(["111_222 [111, 222] 100 !", "de_three_103 [de_three (103)] 40 !"], results.Outline());
        Assert.Equal(2, results.Skipped.Count);
    }

    [Fact(Timeout = Patience)]
    public async Task In_a_Blackboard_download_the_last_attempt_counts()
    {
        fixture.HandIn("Task_1_a_one_attempt_2024-03-01-09-00-00_hw.patch", "alpha beta", day: 9);
        fixture.HandIn("Task_1_a_one_attempt_2024-03-02-09-00-00_hw.patch", "alpha");
        fixture.Write(
            "class/Task_1_a_one_attempt_2024-03-02-09-00-00.txt",
            "Name: Student One (a_one)\r\nAssignment: Task_1\r\n");
        fixture.HandIn("Task_1_b_one_attempt_2024-03-01-10-00-00_hw.patch", "beta");
        fixture.Write("class/Task_1_c_attempt_2024-03-01-10-00-00.txt", "Name: Student Three (c)\n");

        Assert.Equal(
            ["a_one [Student One (a_one)] 60", "b_one [b_one] 40", "c [Student Three (c)] rejected"],
            (await GradeFolderAndZipAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_Gradescope_export_gives_the_mark_to_every_submitter()
    {
        fixture.HandIn("assignment_7_export/submission_1/hw.patch", "alpha");
        await fixture.RunAsync("cp -r base class/assignment_7_export/submission_2");
        fixture.Write(
            "class/assignment_7_export/submission_metadata.yml",
            """
            ---
            submission_1:
              :submitters:
              - :name: Student One
                :sid: '111'
                :email: one@example.com
              - :name: Студент Два
                :sid:
                :email: two@example.com
              :created_at: &1 2024-03-01 10:00:00.000000000 Z
              :history:
              - :submitters:
                - :name: Nobody
                :output: 'Folded as Ruby does

            '
                :created_at: *1
            submission_2:
              :submitters:
              - :name: Student Three
                :sid: 333
            """);

        Assert.Equal(
            [
                "111_two@example.com [Student One (111), Студент Два (two@example.com)] 60",
                "333 [Student Three (333)] 0",
            ],
            (await GradeFolderAndZipAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task One_pairs_archive_is_one_submission_though_it_holds_a_patch_a_tree_and_the_base()
    {
        await fixture.RunAsync(
            "cp -r base w; echo alpha >>w/kernel/proc.c; ! diff -ru base w >111_222.patch; zip -qr hw.zip *");

        Assert.Equal(["hw [111, 222] 60"], (await fixture.GradeAsync("hw.zip")).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_link_in_a_classs_archive_rejects_only_its_own_submission()
    {
        fixture.HandIn("111_222.patch", "alpha");
        await fixture.RunAsync("cd class; ln -s 111_222.patch 333_444.patch; tar czf ../all.tgz .");

        Assert.Equal(
            ["111_222 [111, 222] 60", "333_444 [333, 444] rejected"],
            (await fixture.GradeAsync("all.tgz")).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_folder_whose_name_cannot_be_read_is_listed_and_not_passed_over()
    {
        fixture.HandIn("111_222.patch", "alpha");
        await fixture.RunAsync("mkdir class/$'caf\\xe9'; cp class/*.patch class/caf*/");
        try
        {
            Assert.Contains("not UTF-8", Assert.Single((await fixture.GradeAsync()).Skipped).Reason);
        }
        finally
        {
            await fixture.RunAsync("rm -r class");
        }
    }

    [Fact(Timeout = Patience)]
    public async Task A_folder_without_any_work_is_an_error_that_names_what_it_holds()
    {
        fixture.Write("class/notes.txt", "Nothing yet.");

        Assert.Contains("notes.txt", (await Assert.ThrowsAsync<InputException>(() => fixture.GradeAsync())).Message);
    }

    [Fact(Timeout = Patience)]
    public async Task The_graders_own_flag_reaches_staff_and_not_students_even_for_one_submission()
    {
        fixture.HandIn("111.patch", "alpha");

        await fixture.GradeAsync(grader: new WordGrader(("alpha", 1)) { Flags = ["It does not build."] });

        Assert.Matches("(?s)To look into.*It does not build", File.ReadAllText(fixture["out/index.html"]));
        Assert.Matches("(?s)To look into.*It does not build", File.ReadAllText(fixture["out/details/111.html"]));
        Assert.DoesNotContain("It does not build", File.ReadAllText(fixture["out/feedback/111.html"]));
    }

    private async Task<ClassResults> GradeFolderAndZipAsync()
    {
        var results = await fixture.GradeAsync();
        await fixture.RunAsync("cd class; zip -qr ../download.zip .");
        await fixture.GradeAsync("download.zip", folder: "zipped");
        Assert.Equal(File.ReadAllText(fixture["out/results.json"]), File.ReadAllText(fixture["zipped/results.json"]));
        return results;
    }
}
