using Xv6.Grading.Results;

namespace Xv6.Grading.Tests.Schedulers;

/// <summary>How causes are given out. Whether they are right in general is measured by bench/accuracy.</summary>
public class CauseTests
{
    [Fact(Timeout = Patience)]
    public async Task Several_mistakes_give_several_causes_which_outlast_new_points_and_leave_hidden_checks_out()
    {
        using var assignment = new EditedAssignment("priority");
        assignment.Edit("solution/kernel/sysproc.c", "return old;", "return priority;");
        assignment.Edit("solution/kernel/sysproc.c", "priority > old", "priority > old + 1000");
        assignment.Edit("solution/kernel/proc.c", "= DEFAULT_PRIORITY;", "= parent ? parent->priority : 50;");
        assignment.Edit("rubric.yaml", "  - id: call.range\n", "  - id: call.range\n    hidden: true\n");

        var result = await assignment.GradeSolutionAsync();
        assignment.Edit("rubric.yaml", "slot had\n    points: 8", "slot had\n    points: 30");
        var reweighted = (await assignment.GraderAsync()).Rescore(result);
        assignment.Edit("rubric.yaml", "hint: Keep the old one", "hint: Save the old one");
        var reworded = await assignment.GradeSolutionAsync(earlier: result);

        Assert.Equal(64, result.Score);
        Assert.Equal(
            [
                "returns-new-priority 10 call.old call.exec",
                "no-yield-on-lowering 10 priority.yield",
                "inherited 8 priority.child"],
            Outline(result));
        Assert.Equal("inherited 30 priority.child", Outline(reweighted).First());
        Assert.Equal(Outline(reweighted).Order(), Outline(reworded).Order());
        Assert.Contains(reworded.Causes, cause => cause.Hint == "Save the old one before you store the new.");
    }

    [Fact(Timeout = Patience)]
    public async Task An_integer_division_is_named_from_the_schedules()
    {
        using var assignment = new EditedAssignment("scheduling");
        assignment.Edit(
            "solution/kernel/policy_grt.c",
            "(uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one)",
            "one->rtime / age(one) < other->rtime / age(other)");

        var result = await assignment.GradeSolutionAsync("grt.");

        var cause = Assert.Single(result.Causes);
        Assert.Equal(
            "Your GRT behaves as if the ratio were divided in whole numbers, so every ratio is 0.", cause.Message);
        Assert.Equal(("integer-division", 10, 5), (cause.Id, cause.Points, cause.Checks.Count));
        Assert.StartsWith(
            "The parent forks A then X then B then C, computes for 200 ticks", result.Checks[0].Evidence!.Scenario);
    }

    [Fact(Timeout = Patience)]
    public async Task A_tree_that_ignores_the_flag_is_told_so()
    {
        using var assignment = new EditedAssignment("mlfq");
        assignment.Edit("solution/Makefile", "-DSCHEDULER_$(SCHEDULER)", "-DSCHEDULER_MLFQ");

        var cause = Assert.Single((await assignment.GradeSolutionAsync()).Causes);

        Assert.Equal("policy-flag-ignored", cause.Id);
        Assert.Equal(["fcfs", "rr"], cause.Checks.Select(check => check.Split('.')[0]).Distinct().Order());
    }

    [Fact(Timeout = Patience)]
    public async Task What_no_known_mistake_explains_gets_no_cause()
    {
        using var assignment = new EditedAssignment("priority");
        assignment.Edit(
            "solution/kernel/policy.c",
            "process->priority < best->priority",
            "process->priority % 7 < best->priority % 7");

        var result = await assignment.GradeSolutionAsync("priority.best");

        Assert.Equal(0, result.Score);
        Assert.Empty(result.Causes);
    }

    private static IEnumerable<string> Outline(SubmissionResult result) =>
        result.Causes.Select(cause => $"{cause.Id} {cause.Points} {string.Join(' ', cause.Checks)}");
}
