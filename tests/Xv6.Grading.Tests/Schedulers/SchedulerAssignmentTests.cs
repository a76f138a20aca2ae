using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Toolchain.Targets;

namespace Xv6.Grading.Tests.Schedulers;

/// <summary>The bundled schedulers, and variants of them. bench/accuracy has their faults.</summary>
public class SchedulerAssignmentTests
{
    private const int Scenarios = 16;

    [Theory(Timeout = Patience)]
    [InlineData("assignments/lottery")]
    [InlineData("assignments/stride")]
    [InlineData("assignments/mlfq")]
    [InlineData("assignments/priority")]
    [InlineData("docs/accumulator")]
    public async Task On_RISC_V_the_solution_gets_full_marks_and_the_handout_none(string folder)
    {
        var assignment = AssignmentReader.Read(InRepository(folder));
        var grader = await TreeGrader.CreateAsync(
            new() { Assignment = assignment, Base = Handout.Folder(assignment, Target.RiscV) }, Cancellation);

        var solved = await grader.GradeAsync(
            "id", Handout.SolutionFolder(assignment, Target.RiscV), null, Cancellation);
        var untouched = await grader.GradeAsync("id", grader.BaseDirectory, null, Cancellation);

        Assert.Empty(Losses(solved));
        Assert.Equal(0, untouched.Score);
    }

    [Theory(Timeout = Patience)]
    [InlineData("stride", "STRIDE", "settickets", "priority, order, turn")]
    [InlineData("mlfq", "MLFQ", null, "priority, order, turn")]
    [InlineData("mlfq", "FCFS", null, "order, turn")]
    [InlineData("priority", "PRIORITY", "setpriority", "priority, order, turn")]
    public async Task Our_solution_follows_its_model_on_seeded_random_workloads(
        string name, string policy, string? call, string rules)
    {
        using var assignment = new EditedAssignment(name);
        assignment.ReplaceChecks(string.Concat(Enumerable.Range(1, Scenarios).Select(seed =>
            $"  - {{id: s{seed}, title: T, points: 1, policies: [{policy}], rules: [{rules}], "
            + $"schedule: {RandomScenario(new Random(seed), call)}}}\n")));

        var result = await assignment.GradeSolutionAsync();

        Assert.Empty(Losses(result));
        Assert.Equal(Scenarios, result.Score);
    }

    [Fact(Timeout = Patience)]
    public async Task Our_lottery_follows_its_model_with_seeded_random_tickets()
    {
        using var assignment = new EditedAssignment("lottery");
        var random = new Random(1);
        string Child(char name) =>
            $"{name}: 'settickets {random.Next(1, 40)}{(name > 'B' && random.Next(3) == 0 ? ", wait" : "")}'";
        assignment.ReplaceChecks(string.Concat(Enumerable.Range(1, 8).Select(seed =>
            $"  - {{id: s{seed}, title: T, points: 1, ticks: 700, "
            + $"shares: {{parent: 'fork A, fork B, fork C, fork D', {string.Join(", ", "ABCD".Select(Child))}}}}}\n")));

        Assert.Equal(8, (await assignment.GradeSolutionAsync()).Score);
    }

    [Theory(Timeout = Patience)]
    [InlineData("17", true)]
    [InlineData("(ticks % 48 < 24 ? 11 : 23)", false)]
    [InlineData("1000", false)]
    public async Task A_limit_for_ageing_is_the_students_to_choose_and_then_to_keep(string limit, bool passes)
    {
        using var assignment = new EditedAssignment("mlfq");
        assignment.Edit("rubric.yaml", "boostEvery: 48", "riseAfter: {min: 10, max: 25}");
        assignment.Edit("solution/kernel/proc.h", "int level; ", "int waited;\n    int level; ");
        assignment.Edit(
            "solution/kernel/policy_mlfq.c",
            "if (ticks % BOOST_PERIOD == 0 && process->state != UNUSED && process->state != ZOMBIE)\n"
                + "            end_slice(process, 0);",
            $$"""
            process->waited = process->state == RUNNABLE ? process->waited + 1 : 0;
            if (process->level > 0 && process->waited >= {{limit}}) {
                extern void make_runnable(struct proc *);
                end_slice(process, process->level - 1);
                process->waited = 0;
                make_runnable(process);
            }
            """);

        var check = Assert.Single((await assignment.GradeSolutionAsync("mlfq.boost")).Checks);

        Assert.True(passes == (check.Status == CheckStatus.Passed), check.Message);
    }

    [Fact(Timeout = Patience)]
    public async Task A_call_may_have_another_name_and_other_arguments()
    {
        using var assignment = new EditedAssignment("priority");
        assignment.Edit("solution/user/lib/usys.S", "stub setpriority,", "stub set_priority,");
        assignment.Edit(
            "solution/kernel/sysproc.c",
            "int priority;\n    if (!integer_argument(0, &priority)",
            "int pid, priority;\n    if (!integer_argument(0, &pid) || pid != current_process()->pid "
                + "|| !integer_argument(1, &priority)");

        var unknown = await assignment.GradeSolutionAsync("call.");
        assignment.Edit("rubric.yaml", "set_prior(priority)]", "'set_priority(getpid(), priority)']");
        var known = await assignment.GradeSolutionAsync("call.");

        Assert.Equal("missing-setpriority", Assert.Single(unknown.Causes).Id);
        Assert.Empty(Losses(known));
    }

    private static IEnumerable<string> Losses(SubmissionResult result) => result.Checks
        .Where(check => check.Credit < 1).Select(check => $"{check.Id}: {check.Message} {check.Evidence?.Scenario}");

    /// <summary>A child is woken only by a later one, and the last never waits, so all can finish.</summary>
    private static string RandomScenario(Random random, string? call)
    {
        var names = "ABCDE"[..random.Next(2, 6)];
        var scripts = names.Select(_ => new List<string> { $"spin {random.Next(1, 12)}" }).ToList();
        foreach (var (index, script) in scripts.Index())
        {
            for (var steps = random.Next(1, 5); steps > 0; steps--)
            {
                var kind = random.Next(3);
                var waits = kind == 0 && index < names.Length - 1;
                script.Insert(
                    random.Next(script.Count + 1),
                    waits ? "wait"
                    : kind == 1 && call is not null ? $"{call} {1 << random.Next(6)}"
                    : $"spin {random.Next(1, 12)}");
                if (waits)
                {
                    var waker = scripts[random.Next(index + 1, names.Length)];
                    waker.Insert(random.Next(waker.Count + 1), $"wake {names[index]}");
                }
            }
        }

        var children = scripts.Select((script, index) => $"{names[index]}: '{string.Join(", ", script)}'");
        var forks = string.Join(", ", names.Select(name => $"fork {name}"));
        return $"{{parent: 'begin, {forks}', {string.Join(", ", children)}}}";
    }
}
