namespace Xv6.Cli.Tests.Machines;

public sealed class ArchitectureTests : IDisposable
{
    private readonly CliFixture cli = new();

    public void Dispose() => cli.Dispose();

    [Fact(Timeout = Patience)]
    public async Task RISC_V_is_built_into_a_folder_of_its_own_and_runs_the_sanity_programs()
    {
        Assert.Equal(
            "artifacts/xv6-riscv/GRT/kernel\nartifacts/xv6-riscv/GRT/fs.img\n",
            await cli.OutputAsync("build", "--arch", "riscv", "--sched", "grt"));

        var outcome = await cli.RunAsync("sanity", "gsanity", "--arch", "RISCV", "--sched", "grt");

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Errors));
        Assert.Matches(@"Gsanity under GRT[\s\S]*pid 4 +│ +\d+ │ +\d+ │ +\d+ │", outcome.Output);
    }

    [Fact(Timeout = Patience)]
    public async Task An_architecture_that_is_unknown_or_not_the_trees_is_refused()
    {
        await cli.OutputAsync("handout", "tree", "--arch", "riscv");

        var unknown = await cli.RunAsync("exec", "--arch", "arm", "ls");
        var other = await cli.RunAsync("exec", "--arch", "x86", "--source", "tree", "ls");

        Assert.Equal(new(2, "", "xv6: 'arm' is not an architecture. Use x86 or riscv.\n"), unknown);
        Assert.Equal(2, other.ExitCode);
        Assert.StartsWith("xv6: The tree is for 64-bit RISC-V, not 32-bit x86.", other.Errors);
    }

    [Fact(Timeout = Patience)]
    public async Task One_class_may_hand_in_work_for_both_architectures()
    {
        string[] course = ["--assignment", "getppid"];
        await cli.OutputAsync(["handout", "class/intel", "--solution", .. course]);
        await cli.OutputAsync(["handout", "class/tree", "--solution", "--arch", "riscv", .. course]);
        await cli.OutputAsync(["submit", "--source", "class/tree", "--out", "class/111_222.patch", .. course]);

        await cli.OutputAsync(["grade", "class", "--out", "out", .. course]);

        var rows = File.ReadAllLines(cli["out/grades.csv"])[1..];
        Assert.Equal(4, rows.Length); // the pair has two
        Assert.All(rows, row => Assert.Contains(",graded,10,10,", row));
        Assert.DoesNotContain("earlier handout", File.ReadAllText(cli["out/results.json"]));
    }
}
