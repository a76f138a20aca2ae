using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;
using Xv6.Toolchain.Targets;

namespace Xv6.Grading.Tests.Judging;

public sealed class OtherKernelTests : IDisposable
{
    private readonly ScratchDirectory scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact(Timeout = Patience)]
    public async Task A_solution_on_a_tree_like_MITs_loses_nothing_to_the_shortcuts_even_if_its_scheduler_is_slow()
    {
        StandIns.Write(scratch["base"], solution: false);
        StandIns.Write(scratch["work"], solution: true);

        // It takes its lock 60 times for each look at the table, as one that looks at a slot in each pass does.
        StandIns.Replace(
            scratch["work/scheduler.c"],
            "        struct proc *next;\n",
            "        struct proc *next;\n        static int passes;\n"
                + "        if (++passes % 60 != 0) {\n unlock(&process_lock);\n interrupts_on();\n continue;\n }\n");
        var grader = await CreateAsync(AssignmentReader.Read(), scratch["base"]);

        var result = await grader.GradeAsync("work", scratch["work"], null, Cancellation);

        Assert.Empty(result.Checks.Where(check => check.Credit < 1).Select(check => $"{check.Id}: {check.Message}"));
        Assert.Empty(result.Flags);
    }

    [Fact(Timeout = Patience)]
    public async Task Time_limits_follow_a_tick_that_a_course_has_changed()
    {
        File.WriteAllText(scratch["rubric.yaml"], """
            formatVersion: 2
            title: A long tick
            architectures: [riscv]
            checks:
              - {id: tick.long, title: It lasts, points: 1, probe: spinner, expect: [{fact: ticks, min: 900}]}
            """);
        Directory.CreateDirectory(scratch["probes"]);
        File.WriteAllText(scratch["probes/spinner.c"], """
            #include "probe.h"
            static void probe(int argc, char **argv)
            {
                (void)argc, (void)argv;
                for (volatile int i = 0; uptime() < 900; i++)
                    spin(1);
                fact("ticks", uptime());
            }
            """);
        var assignment = AssignmentReader.Read(scratch.Path);
        Handout.Write(assignment, scratch["tree"], solution: false);
        StandIns.Replace(scratch["tree/kernel/clock.c"], "= 10 * 1000 * 1000", "= 1000 * 1000 * 1000");

        var grader = await CreateAsync(assignment, Handout.Folder(assignment));

        Assert.Equal(1, (await grader.GradeAsync("tree", scratch["tree"], null, Cancellation)).Score);
        Assert.Equal(new(6, TimeSpan.FromSeconds(100)), MachineSettings.Fast.ForTick(TimeSpan.FromMilliseconds(102)));
    }

    [Fact(Timeout = Patience)]
    public async Task A_tree_or_a_base_for_another_CPU_gets_one_sentence()
    {
        var assignment = AssignmentReader.Read();
        Handout.Write(assignment, scratch["tree"], solution: true, Target.RiscV);

        var result = await (await Graders.CreateAsync()).GradeAsync("tree", scratch["tree"], null, Cancellation);
        var refusal = await Assert.ThrowsAsync<InputException>(() => CreateAsync(assignment, scratch["tree"]));

        Assert.Equal(SubmissionStatus.Rejected, result.Status);
        Assert.Equal(
            "The tree is for 64-bit RISC-V, but it is being graded against a base for 32-bit x86.", result.Message);
        Assert.StartsWith("This assignment is graded only on 32-bit x86", refusal.Message);
    }

    private static Task<TreeGrader> CreateAsync(Assignment assignment, string origin) =>
        TreeGrader.CreateAsync(new() { Assignment = assignment, Base = origin }, Cancellation);
}
