using CliWrap;
using CliWrap.Buffered;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Testing;
using static Xv6.Bench.Speed.Timing;

namespace Xv6.Bench.Speed;

/// <summary>Times the work of a course on MIT's tree, with the <see cref="StandIn"/> in its place.</summary>
/// <param name="scratch">An empty folder.</param>
/// <param name="baseline">Another checkout, whose command is timed in turn with ours.</param>
/// <param name="runs">For each median.</param>
/// <param name="cancellation">Stops it.</param>
internal sealed class StandInSpeed(ScratchDirectory scratch, string? baseline, int runs, CancellationToken cancellation)
{
    private const int ClassSize = 10;

    private readonly OurWay ours = new(scratch["cache"]);
    private readonly OurWay? earlier = baseline is null ? null : new(scratch["baseline-cache"], baseline);
    private int folders;

    private OurWay[] Ways => earlier is null ? [ours] : [ours, earlier];

    public async Task RunAsync()
    {
        var assignment = AssignmentReader.Read();
        StandIn.Write(Handout.Files(assignment, solution: false).Texts(), scratch["base"]);
        StandIn.Write(Handout.Files(assignment, solution: true).Texts(), scratch["solution"]);
        string[] work = [scratch["solution"], "--base", scratch["base"]];
        foreach (var way in Ways)
        {
            await way.RunAsync(cancellation, ["grade", .. work, "--only", "build", "--out", NewFolder()]);
        }

        await BesideBaselineAsync("grade one new submission", way => way.GradeAsync(cancellation, work));
        await BesideBaselineAsync(
            "compare", way => way.RunAsync(cancellation, "compare", "--source", work[0], "--out", NewFolder()));
        await EditAsync();
        await ClassAsync();
    }

    private string NewFolder() => scratch[$"{++folders}"];

    private async Task BesideBaselineAsync(string work, Func<OurWay, Task<Cost>> run)
    {
        var measures = Ways.Select(way => (Func<Task<TimeSpan>>)(async () => (await run(way)).Elapsed));
        var medians = await MediansAsync(runs, [.. measures]);
        var beside = medians is [var now, var then] ? $", baseline {then:0.00} s, ratio {then / now:0.0}" : "";
        Console.WriteLine($"stand-in, {work}: ours {medians[0]:0.00} s{beside}");
    }

    private async Task EditAsync()
    {
        var tree = scratch["solution"];
        await UsualAsync();
        await OursAsync();
        var medians = await MediansAsync(
            3 * runs, () => AfterAnEditAsync(UsualAsync), () => AfterAnEditAsync(OursAsync));
        Console.WriteLine(
            $"stand-in, edit and see one command's output: usual {medians[0]:0.00} s, ours {medians[1]:0.00} s");

        async Task UsualAsync()
        {
            await Cli.Wrap("make").WithWorkingDirectory(tree).ExecuteBufferedAsync(cancellation);
            await PlainQemu.RunAsync($"{tree}/kernel", $"{tree}/fs.img", 1, ["echo hello"], "$ ", cancellation);
        }

        Task OursAsync() => ours.RunAsync(cancellation, "exec", "--source", tree, "echo hello");

        async Task<TimeSpan> AfterAnEditAsync(Func<Task> work)
        {
            await File.AppendAllTextAsync($"{tree}/proc.c", $"int edit_{++folders};\n", cancellation);
            return await TimeAsync(work);
        }
    }

    private async Task ClassAsync()
    {
        var flat = NewFolder();
        var usual = NewFolder();
        SampleClass.WriteTrees(usual, flat, ClassSize);
        var onOurs = await ours.GradeAsync(cancellation, usual);
        var onFlat = await ours.GradeAsync(cancellation, flat, "--base", scratch["base"]);
        Console.WriteLine(
            $"a class of {ClassSize}, once: {onFlat.Elapsed.TotalSeconds:0.0} s on the stand-in, in at most "
                + $"{onFlat.PeakMegabytes} MB, and {onOurs.Elapsed.TotalSeconds:0.0} s on our tree");
    }
}
