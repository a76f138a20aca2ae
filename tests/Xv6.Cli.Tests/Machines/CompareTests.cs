using System.Text.Json.Nodes;
using PuppeteerSharp;
using Xv6.Hosting;

namespace Xv6.Cli.Tests.Machines;

public sealed class CompareTests : IDisposable
{
    private readonly CliFixture cli = new();

    public void Dispose() => cli.Dispose();

    [Fact(Timeout = Patience)]
    public async Task The_figures_are_those_of_xv6_sanity_and_the_page_draws_zooms_and_explains_them()
    {
        var table = await cli.OutputAsync("compare");

        var runs = ReadRuns("artifacts/compare");
        Assert.Equal(12, runs.Count);
        Assert.Equal(1 + (4 * (10 + 1 + 30)), File.ReadAllLines(cli["artifacts/compare/report.csv"]).Length);
        foreach (var alone in JsonNode.Parse(await cli.OutputAsync("sanity", "--sched", "3Q", "--json"))!.AsArray())
        {
            var compared = runs[$"{alone!["program"]} 3Q"]["children"]!.AsArray();
            Assert.All(compared, child => Assert.True(child!.AsObject().Remove("response")));
            Assert.Equal(alone["children"]!.ToJsonString(), compared.ToJsonString());
        }

        var high = runs["sanity 3Q"]["averages"]![1]!;
        Assert.Matches($"high +{(double)high["wtime"]!:0.00} +{(double)high["rtime"]!:0.00} ", table);

        // The ten children of RRsanity get their first turns after 0, 5, ... 45 ticks.
        Assert.InRange((double)runs["RRsanity RR"]["averages"]![0]!["response"]!, 22, 24);
        await BrowseAsync(cli["artifacts/compare/report.html"]);
    }

    [Fact(Timeout = Patience)]
    public async Task A_workload_of_ones_own_is_measured_from_the_trace_and_its_name_stays_text()
    {
        const string Line = "pair <README >x; echo </README >i";
        File.WriteAllText(cli["pair.c"], """
            #include "user.h"
            int main(void)
            {
                for (int child = 0; child < 2; child++) {
                    if (fork() == 0) {
                        if (child == 0)
                            nice();
                        for (int i = 0; i < 3000; i++)
                            __asm__ volatile(".rept 1000; nop; .endr");
                        exit();
                    }
                }
                while (wait() > 0)
                    continue;
            }
            """);

        await cli.OutputAsync("compare", "--add", "pair.c", "--out", "out", "pair", Line);

        // Two equal shares under RR. Under 3Q one child never waits and the other waits half its life: 0.9.
        var runs = ReadRuns("out");
        Assert.InRange((double)runs["pair RR"]["averages"]![0]!["fairness"]!, 0.99, 1);
        Assert.InRange((double)runs["pair 3Q"]["averages"]![0]!["fairness"]!, 0.89, 0.93);
        Assert.Equal(
            ["medium", "high"], runs["pair 3Q"]["children"]!.AsArray().Select(child => (string?)child!["priority"]));
        Assert.Contains("pair &lt;README &gt;x", File.ReadAllText(cli["out/report.html"]));
        Assert.DoesNotContain("<README", File.ReadAllText(cli["out/report.html"]));
    }

    [Fact(Timeout = Patience)]
    public async Task A_tree_with_no_trace_a_broken_policy_and_an_ignored_flag_is_shown_for_what_it_is()
    {
        using var tree = TestSystem.Edited(
            ("kernel/x86/machine.h", "0xE9", "0x80"),
            ("kernel/policy.c", "POLICY fifo_round_robin", "POLICY round_robin"),
            ("kernel/policy.c", "POLICY three_queues", "POLICY unwritten"));

        var outcome = await cli.RunAsync("compare", "--source", tree.Path, "--out", "out", "RRsanity");

        Assert.Equal(1, outcome.ExitCode);
        Assert.Matches(@"GRT +\d+\.\d\d[\s\S]*3Q +failed", outcome.Output);
        Assert.Contains("unwritten", outcome.Errors);
        Assert.Contains("The kernels for RR, FRR are identical", outcome.Errors);
        var page = File.ReadAllText(cli["out/report.html"]);
        Assert.Contains("watched from outside the kernel", page);
        Assert.Equal(3, page.Split("<canvas").Length - 1);
        Assert.InRange((double)ReadRuns("out")["RRsanity RR"]["averages"]![0]!["response"]!, 21, 25);
    }

    [Fact(Timeout = Patience)]
    public async Task A_students_scheduler_is_shown_beside_the_solutions()
    {
        await cli.OutputAsync("handout", "tree", "--assignment", "getppid");

        await cli.OutputAsync(
            "compare", "--assignment", "getppid", "--source", "tree", "--with-solution", "--out", "out", "ls");
        var alone = await cli.RunAsync("compare", "--with-solution");

        Assert.Equal(["ls default", "ls default (solution)"], ReadRuns("out").Keys);
        Assert.Equal(
            new(2, "", "xv6: --with-solution needs a tree to compare with. Give it with --source DIR.\n"), alone);
    }

    [Fact(Timeout = Patience)]
    public async Task Each_share_is_shown_beside_the_share_that_was_due_and_a_feedback_queue_has_its_levels()
    {
        var table = await cli.OutputAsync("compare", "--assignment", "stride", "--out", "stride");
        await cli.OutputAsync("compare", "--assignment", "mlfq", "--out", "mlfq");

        var runs = ReadRuns("stride");
        List<double> Shares(string policy, string key) =>
            [.. runs[$"shares {policy}"]["shares"]!.AsArray().Select(share => (double)share![key]!)];
        Assert.All(
            Shares("STRIDE", "got").Zip(Shares("STRIDE", "due")), pair => Assert.Equal(pair.Second, pair.First, 0.03));
        Assert.True(Shares("STRIDE", "due")[0] > 2 * Shares("STRIDE", "due")[2] - 0.1);
        Assert.Matches(@"STRIDE +A: settickets 24, spin 90 +\d+% +\d+%", table);
        Assert.Matches(@"\[\d+,\d+,1,3,0\]", File.ReadAllText(cli["mlfq/report.html"]));
    }

    private static async Task BrowseAsync(string path)
    {
        await using var browser = await Puppeteer.LaunchAsync(new()
        {
            ExecutablePath = Executables.Require("chromium", "chromium"),
            Args = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [],
            DefaultViewport = new() { Width = 1920, Height = 1080 },
            Timeout = Patience,
        });
        var page = await browser.NewPageAsync();
        var errors = new List<string>();
        page.DefaultTimeout = Patience;
        page.PageError += (_, error) => errors.Add(error.Message);
        await page.SetContentAsync(File.ReadAllText(path));
        var canvases = await page.QuerySelectorAllAsync("section:not([hidden]) canvas");
        Task<string> PictureAsync(int index) =>
            canvases[index].EvaluateFunctionAsync<string>("canvas => canvas.toDataURL()");
        Task<string> TicksAsync(int index) =>
            canvases[index].EvaluateFunctionAsync<string>("canvas => canvas.dataset.ticks");

        var pictures = await Task.WhenAll(Enumerable.Range(0, 4).Select(PictureAsync));

        // RR and FRR run the children of sanity in one order, so their pictures may be the same.
        Assert.Equal(3, pictures[1..].Distinct().Count());

        // Halfway through the run, every child of RR is alive. A zoom there must move 3Q's timeline too.
        var box = await canvases[0].BoundingBoxAsync();
        var whole = await TicksAsync(0);
        await page.Mouse.MoveAsync(box.X + (box.Width / 2), box.Y + (box.Height / 2));
        var tip = await page.WaitForSelectorAsync("#tip", new() { Visible = true });
        Assert.Matches(
            @"^pid \d+, sanity, cid \d+\n(runnable|running on CPU 0), \w+ priority\nfrom tick \d+ to \d+\n",
            await tip.EvaluateFunctionAsync<string>("tip => tip.textContent"));

        await page.Mouse.WheelAsync(0, -100);
        await page.WaitForFunctionAsync("(canvas, whole) => canvas.dataset.ticks !== whole", canvases[3], whole);
        Assert.Matches(@"^[1-9]\d*-", await TicksAsync(3));
        Assert.NotEqual(pictures[3], await PictureAsync(3));
        await page.ClickAsync("section:not([hidden]) [data-zoom=Infinity]");
        Assert.Equal(whole, await TicksAsync(3));
        Assert.Empty(errors);
    }

    private Dictionary<string, JsonNode> ReadRuns(string folder) =>
        JsonNode.Parse(File.ReadAllText(cli[$"{folder}/report.json"]))!["runs"]!.AsArray()
            .ToDictionary(run => $"{run!["program"]} {run["policy"]}", run => run!);
}
