using Xv6.Course.Results;
using Xv6.Course.Tests.Intake;
using Xv6.Hosting;

namespace Xv6.Course.Tests.Rosters;

public sealed class RosterTests : IDisposable
{
    private readonly Workbench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact(Timeout = Patience)]
    public async Task Plain_files_are_graded_rejected_or_listed_but_never_passed_over()
    {
        bench.HandIn("111_222.patch", "alpha beta");
        bench.HandIn("2024/333_444.txt", "alpha");
        bench.HandIn("555_666/solution.diff", "beta");
        bench.HandIn("one/hw.patch", "alpha 1");
        bench.HandIn("שתיים/hw.patch", "beta 2");
        bench.Write("class/777_888.pdf", "%PDF");
        bench.Write("class/notes.txt", "For the staff.");
        await bench.RunAsync(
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
        bench.HandIn("111_222.patch", "alpha beta", day: 1);
        bench.HandIn("222_111.patch", "beta", day: 2);
        bench.HandIn("333_444.patch", "1");
        bench.HandIn("333_444 (1).patch", "alpha");
        bench.HandIn("555_666.patch", "2");
        bench.HandIn("0666_777.patch", "3");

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
        bench.HandIn("111_222.patch", "alpha");
        bench.HandIn("222_111.patch", "beta");
        bench.HandIn("333_444.patch", "alpha beta");
        bench.HandIn("444_333.patch", "alpha beta");

        Assert.Equal(
            ["111_222 [111, 222] 60 !", "222_111 [222, 111] 40 !", "333_444 [333, 444] 100"],
            (await bench.GradeAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_Moodle_download_is_read_in_each_of_its_namings()
    {
        bench.HandIn("Student One_5001_assignsubmission_file/111_222.patch", "alpha", day: 1);
        bench.HandIn("Student Two_5002_assignsubmission_file_/111_222.patch", "alpha beta", day: 2);
        bench.HandIn("学生 三_5003_assignsubmission_file_my work.patch", "beta");
        bench.Write("class/Student Four_5004_assignsubmission_onlinetext_onlinetext.html", "<p>Sorry</p>");
        bench.Write("555_666.patch", Workbench.Adding("alpha 5"));
        await bench.RunAsync("zip -q 'class/Student Five_5005_assignsubmission_file_hw.zip' 555_666.patch");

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
        bench.HandIn("Student One_5001_assignsubmission_file/132.patch", "alpha", day: 1);
        bench.HandIn("Student Two_5002_assignsubmission_file/132.patch", "beta", day: 2);

        Assert.Equal(
            ["Student One_5001 [Student One (5001)] 60 !", "Student Two_5002 [Student Two (5002)] 40 !"],
            (await bench.GradeAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task In_a_Canvas_download_the_highest_attachment_with_work_in_it_counts()
    {
        bench.HandIn("onestudent_101_9001_111_222.patch", "alpha", day: 3);
        bench.HandIn("twostudent_102_9005_111_222-1.patch", "alpha beta", day: 1);
        bench.Write("class/twostudent_102_9006_report.pdf", "%PDF");
        bench.HandIn("de_three_LATE_103_9007_hw.patch", "beta");

        var results = await GradeFolderAndZipAsync();

        Assert.Equal(["111_222 [111, 222] 100 !", "de_three_103 [de_three (103)] 40 !"], results.Outline());
        Assert.Equal(2, results.Skipped.Count);
    }

    [Fact(Timeout = Patience)]
    public async Task In_a_Blackboard_download_the_last_attempt_counts()
    {
        bench.HandIn("Task_1_a_one_attempt_2024-03-01-09-00-00_hw.patch", "alpha beta", day: 9);
        bench.HandIn("Task_1_a_one_attempt_2024-03-02-09-00-00_hw.patch", "alpha");
        bench.Write(
            "class/Task_1_a_one_attempt_2024-03-02-09-00-00.txt",
            "Name: Student One (a_one)\r\nAssignment: Task_1\r\n");
        bench.HandIn("Task_1_b_one_attempt_2024-03-01-10-00-00_hw.patch", "beta");
        bench.Write("class/Task_1_c_attempt_2024-03-01-10-00-00.txt", "Name: Student Three (c)\n");

        Assert.Equal(
            ["a_one [Student One (a_one)] 60", "b_one [b_one] 40", "c [Student Three (c)] rejected"],
            (await GradeFolderAndZipAsync()).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_Gradescope_export_gives_the_mark_to_every_submitter()
    {
        bench.HandIn("assignment_7_export/submission_1/hw.patch", "alpha");
        await bench.RunAsync("cp -r base class/assignment_7_export/submission_2");
        bench.Write(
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
        await bench.RunAsync(
            "cp -r base w; echo alpha >>w/kernel/proc.c; ! diff -ru base w >111_222.patch; zip -qr hw.zip *");

        Assert.Equal(["hw [111, 222] 60"], (await bench.GradeAsync("hw.zip")).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_link_in_a_classs_archive_rejects_only_its_own_submission()
    {
        bench.HandIn("111_222.patch", "alpha");
        await bench.RunAsync("cd class; ln -s 111_222.patch 333_444.patch; tar czf ../all.tgz .");

        Assert.Equal(
            ["111_222 [111, 222] 60", "333_444 [333, 444] rejected"],
            (await bench.GradeAsync("all.tgz")).Outline());
    }

    [Fact(Timeout = Patience)]
    public async Task A_folder_whose_name_cannot_be_read_is_listed_and_not_passed_over()
    {
        bench.HandIn("111_222.patch", "alpha");
        await bench.RunAsync("mkdir class/$'caf\\xe9'; cp class/*.patch class/caf*/");
        try
        {
            Assert.Contains("not UTF-8", Assert.Single((await bench.GradeAsync()).Skipped).Reason);
        }
        finally
        {
            await bench.RunAsync("rm -r class");
        }
    }

    [Fact(Timeout = Patience)]
    public async Task A_folder_without_any_work_is_an_error_that_names_what_it_holds()
    {
        bench.Write("class/notes.txt", "Nothing yet.");

        Assert.Contains("notes.txt", (await Assert.ThrowsAsync<InputException>(() => bench.GradeAsync())).Message);
    }

    [Fact(Timeout = Patience)]
    public async Task The_graders_own_flag_reaches_staff_and_not_students_even_for_one_submission()
    {
        bench.HandIn("111.patch", "alpha");

        await bench.GradeAsync(grader: new WordGrader(("alpha", 1)) { Flags = ["It does not build."] });

        Assert.Matches("(?s)To look into.*It does not build", File.ReadAllText(bench["out/index.html"]));
        Assert.Matches("(?s)To look into.*It does not build", File.ReadAllText(bench["out/details/111.html"]));
        Assert.DoesNotContain("It does not build", File.ReadAllText(bench["out/feedback/111.html"]));
    }

    private async Task<ClassResults> GradeFolderAndZipAsync()
    {
        var results = await bench.GradeAsync();
        await bench.RunAsync("cd class; zip -qr ../download.zip .");
        await bench.GradeAsync("download.zip", folder: "zipped");
        Assert.Equal(File.ReadAllText(bench["out/results.json"]), File.ReadAllText(bench["zipped/results.json"]));
        return results;
    }
}
