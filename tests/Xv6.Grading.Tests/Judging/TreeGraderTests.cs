using System.Formats.Tar;
using System.IO.Compression;
using Xv6.Course.Authoring;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Grading.Rubrics;
using Xv6.Hosting;

namespace Xv6.Grading.Tests.Judging;

/// <summary>What a result tells. Whether marks are right in general is measured by bench/accuracy.</summary>
public class TreeGraderTests
{
    private const string ErasesPrompt =
        "erase(line, 0, line->length, display); display->back(); display->back();";

    private static readonly string SecondAssignment = InRepository("assignments/getppid");

    [Fact(Timeout = Patience)]
    public async Task Each_kind_of_failure_comes_with_its_evidence()
    {
        using var tree = Tree(
            solved: true,
            ("kernel/policy.c", "POLICY fifo_round_robin", "POLICY misspelt"),
            ("kernel/policy_grt.c", "*lowest = NULL;", "*lowest = NULL; *(volatile int *)4 = queue;"),
            ("kernel/policy.h", "turn_ticks >= QUANTA", "turn_ticks > QUANTA"));
        using var assignment = new ScratchDirectory();
        File.WriteAllText(
            assignment["rubric.yaml"],
            """
            formatVersion: 1
            title: Evidence
            checks:
              - id: rr
                title: Turns
                points: 1
                schedule: {parent: "fork A, fork B, begin, wake A, wake B", A: "wait, spin 20", B: "wait, spin 20"}
                rules: [turn]
              - {id: frr, title: Build, points: 1, policies: [FRR], probe: say, expect: &ran [{fact: ran, absent: false}]}
              - {id: grt, title: Panic, points: 1, policies: [GRT], probe: say, expect: *ran}
              - {id: any, title: Survivor, points: 1, policies: [FRR, GRT, RR], probe: say, expect: *ran}
              - {id: one, title: One will do, points: 1, needsAny: [grt, any], probe: say, expect: *ran}
              - {id: all, title: Both, points: 1, needs: [grt, any], probe: say, expect: *ran}
              - {id: none, title: Neither, points: 1, needsAny: [frr, grt], probe: say, expect: *ran}
            """);
        var grader = await Graders.CreateAsync(assignment.Path);

        var checks = (await grader.GradeAsync("id", tree.Path, null, Cancellation)).Checks;

        var timeline = checks[0].Evidence!.Timeline!;
        Assert.Equal("AAAAAABBBBBB", string.Concat(timeline.Observed.Take(12)));
        Assert.Equal("AAAAAABBBBBAAAAA", string.Concat(timeline.Expected));
        Assert.Equal(11, timeline.FirstWrongTick);
        Assert.Contains("B kept the CPU for 6 ticks, but a turn lasts 5", checks[0].Message);
        Assert.StartsWith("xv6 grade . --only rr ", checks[0].Reproduce);
        Assert.Matches(@"kernel/policy\.c:\d+:\d+: error: .misspelt. undeclared", checks[1].Evidence!.BuildLog);
        Assert.Matches(@"^lowest_ratio at kernel/policy_grt\.c:\d+$", checks[2].Evidence!.Stack![0]);
        Assert.Equal("frr or grt must pass first", checks[6].Expected);
        Assert.StartsWith("xv6 grade . --only frr ", checks[6].Reproduce);
        Assert.Equal([0, 0, 0, 1, 1, 0, 0], checks.Select(check => check.Score));
    }

    [Fact(Timeout = Patience)]
    public async Task Another_assignment_is_graded_from_its_rubric_alone_and_reweighted_without_a_boot()
    {
        using var tree = new ScratchDirectory();
        Handout.Write(AssignmentReader.Read("getppid"), tree.Path, solution: true);
        File.AppendAllText(tree["user/ppid.c"], "static int unused;\n");
        var grader = await Graders.CreateAsync(SecondAssignment);

        var result = await grader.GradeAsync("id", tree.Path, null, Cancellation);
        var untouched = await grader.GradeAsync("id", grader.BaseDirectory, null, Cancellation);

        Assert.Equal([5, 2, 3, -1], result.Checks.Select(check => check.Score));
        Assert.Equal((9, 10), (result.Score, result.MaxScore));
        Assert.Equal((0, CheckStatus.Skipped), (untouched.Score, untouched.Checks[1].Status));

        var reweighted = await EditedAsync("points: 5", "points: 50");
        var stricter = await EditedAsync("is: 1,", "is: 7,");
        Assert.True(reweighted.Covers(result));
        Assert.Equal(54, reweighted.Rescore(result).Score);
        Assert.False(stricter.Covers(result));
        Assert.Equal(7, (await stricter.GradeAsync("id", tree.Path, result, Cancellation)).Score);
    }

    [Fact(Timeout = Patience)]
    public async Task A_prefix_that_no_check_has_lists_those_that_there_are()
    {
        var error = await Assert.ThrowsAsync<InputException>(() =>
            Graders.CreateAsync(only: "sjf"));

        Assert.Contains("path. arrows. wait2.", error.Message);
    }

    [Fact(Timeout = Patience)]
    public async Task The_whole_assignment_of_the_first_release_grades_with_its_own_probes()
    {
        using var assignment = new ScratchDirectory();
        await using var archive = new GZipStream(
            File.OpenRead(InRepository("tests/Released/scheduling-assignment.tar.gz")), CompressionMode.Decompress);
        await TarFile.ExtractToDirectoryAsync(archive, assignment.Path, overwriteFiles: false, Cancellation);
        using var tree = Tree(solved: true, ("user/RRsanity.c", "LINES = 1000", "LINES = 999"));
        var grader = await Graders.CreateAsync(assignment.Path);

        var result = await grader.GradeAsync("id", tree.Path, null, Cancellation);

        Assert.Empty(grader.RubricWarnings);
        Assert.Equal((98, 100), (result.Score, result.MaxScore));
        Assert.Subset(
            RubricReader.Read(AssignmentReader.Read()).Checks.Select(check => check.Id).ToHashSet(),
            result.Checks.Select(check => check.Id).ToHashSet());
    }

    [Theory(Timeout = Patience)]
    [InlineData("kernel/line.c", "#include", "#error broken\n#include", "It builds under no policy")]
    [InlineData(
        "kernel/policy.c", "return chosen;", "return *(struct proc *volatile *)4;", "no kernel gets")]
    public async Task A_submission_of_which_nothing_can_be_judged_is_flagged(
        string file, string find, string with, string flag)
    {
        using var tree = Tree(solved: true, (file, find, with));
        var grader = await Graders.CreateAsync(only: "rr.order");

        var result = await grader.GradeAsync("id", tree.Path, null, Cancellation);

        Assert.Equal(0, result.Score);
        Assert.Contains(flag, Assert.Single(result.Flags));
        Assert.Equal(result.Flags, grader.Rescore(result).Flags);
    }

    [Theory(Timeout = Patience)]
    [InlineData(
        "arrows.screen", "kernel/line.c", "erase(line, 0, line->length, display);", ErasesPrompt, "showed \"/say z")]
    [InlineData(
        "sanity.rr-times", "user/lib/times.c", "wait2(&child.waiting, &child.running)", "wait()", "never called wait2")]
    [InlineData("sanity.g-lines", "Makefile", " _Gsanity", "", "user/Gsanity.c is not in UPROGS")]
    public async Task A_message_names_what_really_happened(
        string check, string file, string find, string with, string words)
    {
        using var tree = Tree(solved: true, (file, find, with));
        var grader = await Graders.CreateAsync(only: check);

        var result = await grader.GradeAsync("id", tree.Path, null, Cancellation);

        Assert.Contains(words, result.Checks[0].Message);
    }

    [Fact(Timeout = Patience)]
    public async Task What_the_base_does_too_is_waived_only_for_that_base()
    {
        using var tree = Tree(
            solved: true, ("kernel/policy_rr.c", "    return NULL;", "    last_slot = NPROC - 1;\n    return NULL;"));
        var onHandout = await Graders.CreateAsync(only: "rr.idle");
        var onItself = await TreeGrader.CreateAsync(
            new() { Assignment = AssignmentReader.Read(), Base = tree.Path, Only = "rr.idle" }, Cancellation);

        var charged = (await onHandout.GradeAsync("id", tree.Path, null, Cancellation)).Checks[0];
        var waived = (await onItself.GradeAsync("id", tree.Path, null, Cancellation)).Checks[0];

        Assert.Equal((0, "first_to_run was \"A\""), (charged.Credit, charged.Message));
        Assert.Equal((1, "waived, because the base behaves in the same way"), (waived.Credit, waived.Message));
    }

    private static async Task<TreeGrader> EditedAsync(string find, string with)
    {
        using var folder = new ScratchDirectory();
        AssignmentCopier.Copy(AssignmentReader.Read(SecondAssignment), folder.Path);
        File.WriteAllText(folder["rubric.yaml"], File.ReadAllText(folder["rubric.yaml"]).Replace(find, with));
        return await Graders.CreateAsync(folder.Path);
    }

    private static ScratchDirectory Tree(bool solved, params (string File, string Find, string With)[] edits)
    {
        var tree = new ScratchDirectory();
        Handout.Write(AssignmentReader.Read(), tree.Path, solved);
        foreach (var (file, find, with) in edits)
        {
            var text = File.ReadAllText(tree[file]);
            Assert.Contains(find, text);
            File.WriteAllText(tree[file], text.Replace(find, with));
        }

        return tree;
    }
}
