using Xv6.Cli.Tests.Machines;

namespace Xv6.Cli.Tests.Grading;

/// <summary>What a teacher does to set an assignment of their own.</summary>
public sealed class AuthoringTests : IDisposable
{
    private readonly CliFixture cli = new();

    [Fact(Timeout = Patience)]
    public async Task A_copy_of_a_bundled_assignment_verifies_and_a_bad_check_is_named()
    {
        await cli.OutputAsync("new", "mine", "--from", "getppid");
        Assert.Contains("gets 10/10 and the base 0", await cli.OutputAsync("verify", "--assignment", "mine"));

        File.AppendAllText(
            cli["mine/rubric.yaml"],
            """
              - {id: free, title: Free, points: 1, probe: say, expect: [{fact: in_root, is: "yes"}]}
              - {id: wrong, title: Wrong, points: 1, probe: family, expect: [{fact: seen_by_orphan, is: 7}]}
            """);
        var outcome = await cli.RunAsync(
            "verify", "--assignment", "mine", "--base", "mine/handout", "--solution", "mine/solution");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches(
            @"\Awrong does not pass the solution: seen_by_orphan was 1\..*\nfree gives the base 1/1\..*\n\z",
            outcome.Output);
    }

    [Fact(Timeout = Patience)]
    public async Task A_copy_for_another_architecture_needs_no_flag_afterwards()
    {
        await cli.OutputAsync("new", "mine", "--from", "getppid", "--arch", "riscv");

        Assert.True(Directory.Exists(cli["mine/solution/kernel/riscv"]));
        Assert.Contains("gets 10/10 and the base 0", await cli.OutputAsync("verify", "--assignment", "mine"));
    }

    [Fact(Timeout = Patience)]
    public async Task Another_quantum_and_another_order_of_queues_need_only_the_rubric()
    {
        await cli.OutputAsync("new", "mine", "--from", "scheduling");
        Edit("mine/rubric.yaml", "&quanta 5", "&quanta 3");
        Edit("mine/rubric.yaml", "medium: {model: fifo", "medium: {model: round-robin");
        Edit("mine/rubric.yaml", "low: {model: round-robin", "low: {model: fifo");
        string[] grade = ["grade", "mine/solution", "--assignment", "mine", "--only", "3q.", "--out", "out"];
        Assert.Contains("solution: 10/14", await cli.OutputAsync(grade));

        Edit("mine/solution/include/param.h", "QUANTA 5", "QUANTA 3");
        Edit("mine/solution/kernel/policy_3q.c", "[MEDIUM] = &fifo_round_robin", "[MEDIUM] = &round_robin");
        Edit("mine/solution/kernel/policy_3q.c", "[LOW] = &round_robin", "[LOW] = &fifo_round_robin");

        Assert.Contains("solution: 14/14", await cli.OutputAsync(grade));
    }

    [Fact(Timeout = Patience)]
    public async Task A_policy_can_be_chosen_by_a_system_call()
    {
        await cli.OutputAsync("handout", "tree", "--solution");
        Edit("tree/kernel/policy.c", "POLICY.next(", "(calls ? fifo_round_robin : POLICY).next(");
        Edit("tree/kernel/policy.c", "struct proc *policy_next", "int calls;\nstruct proc *policy_next");
        Edit("tree/kernel/sysproc.c", "return proc_nice();", "extern int calls; return calls++;");
        Directory.CreateDirectory(cli["mine"]);
        File.WriteAllText(
            cli["mine/rubric.yaml"],
            """
            formatVersion: 2
            title: Chosen while running
            solution: ../tree
            calls: [int nice(void)]
            policies:
              table: {model: round-robin, quantum: 5}
              arrival: {model: fifo, quantum: 5, chosenBy: {call: nice}}
            checks:
              - id: table
                title: Table order
                points: 1
                policies: [table]
                schedule: &three {P: "fork A, fork B, begin, wake B, wake A", A: "wait, spin 7", B: "wait, spin 7"}
                rules: [order]
              - {id: arrival, title: Arrival, points: 1, policies: [arrival], schedule: *three, rules: [order]}
            """);
        File.WriteAllText(
            cli["calls.c"], "#include \"user.h\"\nint main(void) { printf(1, \"%d\", nice()); exit(); }");
        string[] exec = ["exec", "calls", "--add", "calls.c", "--assignment", "mine", "--sched"];

        Assert.Contains("tree: 2/2", await cli.OutputAsync("grade", "tree", "--assignment", "mine", "--out", "out"));
        Assert.Equal("0", await cli.OutputAsync([.. exec, "table"]));
        Assert.Equal("1", await cli.OutputAsync([.. exec, "ARRIVAL"]));
        Assert.Contains("Use one of table, arrival.", (await cli.RunAsync([.. exec, "RR"])).Errors);
    }

    [Fact(Timeout = Patience)]
    public async Task Inside_a_tree_without_settings_a_command_says_that_it_ran_another()
    {
        await cli.OutputAsync("handout", ".");
        File.Delete(cli["xv6.yaml"]);

        var outcome = await cli.RunAsync("exec", "ppid", "--assignment", "getppid");

        Assert.Equal("2\n", outcome.Output);
        Assert.Contains("not the tree that you are in. For that, add: --source .", outcome.Errors);
    }

    public void Dispose() => cli.Dispose();

    private void Edit(string file, string find, string with)
    {
        var text = File.ReadAllText(cli[file]);
        Assert.Contains(find, text);
        File.WriteAllText(cli[file], text.Replace(find, with));
    }
}
