using Xv6.Runner;

namespace Xv6.Cli.Tests.Machines;

public sealed class BuildAndHandoutTests : IDisposable
{
    private readonly CliFixture cli = new();

    public void Dispose() => cli.Dispose();

    [Fact(Timeout = Patience)]
    public async Task Build_writes_a_system_that_the_library_boots()
    {
        Assert.Equal(
            "artifacts/xv6/GRT/kernel\nartifacts/xv6/GRT/fs.img\n", await cli.OutputAsync("build", "--sched", "grt"));

        await using var machine =
            await Machine.BootAsync(MachineImage.InDirectory(cli["artifacts/xv6/GRT"]), null, Cancellation);
        Assert.Equal("hello\n", await machine.RunAsync("echo hello", Cancellation));
    }

    [Fact(Timeout = Patience)]
    public async Task The_handout_boots_switches_on_every_tick_and_holds_nothing_of_the_solution()
    {
        await cli.OutputAsync("handout", "tree");

        var sources = Directory.GetFiles(cli["tree"], "*", SearchOption.AllDirectories)
            .Where(file => !file.EndsWith("TASKS.md", StringComparison.Ordinal));
        Assert.All(sources, file => Assert.DoesNotMatch(
            @"(?i)solution|wait2|\bnice\b|QUANTA|SCHEDFLAG|\b[cer]time\b|sanity|search_path|escape_",
            File.ReadAllText(file)));

        File.WriteAllText(cli["pair.c"], """
            #include "user.h"
            int main(void) { fork(); int end = uptime() + 20; while (uptime() < end) ; wait(); exit(); }
            """);
        var output = await cli.OutputAsync(
            "exec", "--source", "tree", "--add", "pair.c", "--trace", "trace.json", "export PATH /", "pair");
        Assert.Equal("export: Command not found.\n", output);
        Assert.InRange(File.ReadAllText(cli["trace.json"]).AsSpan().Count("\"preempt\""), 20, 30);

        var sanity = await cli.RunAsync("sanity", "--source", "tree", "RRsanity");
        Assert.Equal((1, ""), (sanity.ExitCode, sanity.Output));
        Assert.Contains("RRsanity: Command not found", sanity.Errors);
    }

    [Fact(Timeout = Patience)]
    public async Task The_solved_tree_runs_as_ours_does_and_has_no_markers()
    {
        await cli.OutputAsync("handout", "tree", "--solution");

        Assert.DoesNotContain("solution:", File.ReadAllText(cli["tree/kernel/proc.c"]));
        var table = await cli.OutputAsync("sanity", "gsanity");
        Assert.Matches(@"Gsanity under RR[\s\S]*pid 4 +│ +\d+ │ +\d+ │ +\d+ │", table);
        Assert.Equal(table, await cli.OutputAsync("sanity", "gsanity", "--source", "tree"));
    }
}
