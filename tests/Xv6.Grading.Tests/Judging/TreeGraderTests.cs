using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Grading.Tests.Judging;

/// <summary>What a result tells. Whether marks are right in general is measured by bench/accuracy.</summary>
public class TreeGraderTests
{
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
        using var grader = await Graders.CreateAsync(assignment.Path);

        var checks = (await grader.GradeAsync("id", tree.Path, null, Cancellation)).Checks;

        var timeline = checks[0].Evidence!.Timeline!;
        Assert.Equal("AAAAAABBBBBB", string.Concat(timeline.Observed.Take(12)));
        Assert.Equal("AAAAAABBBBBAAAAA", string.Concat(timeline.Expected));
        Assert.Equal(11, timeline.FirstWrongTick);
        Assert.Contains("a turn lasts 5", checks[0].Message);
        Assert.StartsWith("xv6 grade . --only rr ", checks[0].Reproduce);
        Assert.Matches(@"kernel/policy\.c:\d+:\d+: error: .misspelt. undeclared", checks[1].Evidence!.BuildLog);
        Assert.Matches(@"^lowest_ratio at kernel/policy_grt\.c:\d+$", checks[2].Evidence!.Stack![0]);
        Assert.Equal("frr or grt must pass first", checks[6].Expected);
        Assert.Equal([0, 0, 0, 1, 1, 0, 0], checks.Select(check => check.Score));
    }

    [Fact(Timeout = Patience)]
    public async Task Another_assignment_is_graded_from_its_rubric_alone_and_reweighted_without_a_boot()
    {
        using var tree = Tree(
            solved: false,
            ("include/syscall.h", "#pragma once", "#pragma once\n#define SYS_getppid 40"),
            ("user/lib/usys.S", "stub close,", "stub getppid, SYS_getppid\nstub close,"),
            (
                "kernel/syscall.c",
                "// clang-format off",
                "static int sys_getppid(void) { return current_process()->parent->pid; }"),
            ("kernel/syscall.c", "[SYS_close]", "[SYS_getppid] = sys_getppid, [SYS_close]"),
            ("Makefile", "_wc\\", "_wc _ppid\\"));
        File.WriteAllText(
            tree["user/ppid.c"],
            "#include \"user.h\"\nint getppid(void);\nint main(void) "
                + "{ int idle; printf(1, \"%d\\n\", getppid()); exit(); }");
        using var grader = await Graders.CreateAsync(SecondAssignment);

        var result = await grader.GradeAsync("id", tree.Path, null, Cancellation);
        var untouched = await grader.GradeAsync("id", grader.BaseDirectory, null, Cancellation);

        Assert.Equal([5, 2, 3, -1], result.Checks.Select(check => check.Score));
        Assert.Equal((9, 10), (result.Score, result.MaxScore));
        Assert.Equal((0, CheckStatus.Skipped), (untouched.Score, untouched.Checks[1].Status));

        using var reweighted = await EditedAsync("points: 5", "points: 50");
        using var stricter = await EditedAsync("is: 1,", "is: 7,");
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

    private static async Task<TreeGrader> EditedAsync(string find, string with)
    {
        using var folder = new ScratchDirectory();
        Directory.CreateDirectory(folder["probes"]);
        File.Copy(Path.Combine(SecondAssignment, "probes/family.c"), folder["probes/family.c"]);
        File.WriteAllText(
            folder["rubric.yaml"],
            File.ReadAllText(Path.Combine(SecondAssignment, "rubric.yaml")).Replace(find, with));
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
