using System.CommandLine;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using static Xv6.Bench.Speed.Timing;

namespace Xv6.Bench.Speed;

/// <summary>Times us beside the usual way, on the same work, and prints medians and ratios.</summary>
internal sealed class SpeedCommand(ScratchDirectory scratch, int runs, CancellationToken cancellation)
{
    private static readonly Argument<string[]> Parts = new Argument<string[]>("PART")
    {
        Description = "What to time.",
        DefaultValueFactory = _ => ["compare", "edit", "grade", "class", "stand-in"],
    }.AcceptOnlyFromAmong("compare", "edit", "grade", "class", "stand-in", "scale");

    private static readonly Option<int> Runs = new("--runs")
    {
        Description = "Runs for each median.",
        DefaultValueFactory = _ => 3,
    };

    private static readonly Option<string> Baseline = new("--baseline")
    {
        Description = "Another checkout, to time beside this one on the stand-in.",
        HelpName = "DIR",
    };

    private readonly UsualWay usual = new(scratch["tree"]);
    private readonly OurWay ours = new(scratch["cache"]);
    private double? usualGrading;
    private int folders;

    public static Command Create()
    {
        var command = new Command("speed", "Times us beside the usual way. The host should be otherwise idle.")
        {
            Parts,
            Runs,
            Baseline,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var scratch = new ScratchDirectory();
                Handout.Write(AssignmentReader.Read(), scratch["tree"], solution: true);
                var bench = new SpeedCommand(scratch, Math.Max(1, parsed.GetValue(Runs)), cancellation);
                Console.WriteLine($"{Environment.ProcessorCount} cores");
                foreach (var part in parsed.GetRequiredValue(Parts))
                {
                    await (
                        part switch
                        {
                            "compare" => bench.CompareAsync(),
                            "edit" => bench.EditAsync(),
                            "grade" => bench.GradeAsync(),
                            "class" => bench.ClassesAsync(100),
                            "stand-in" => bench.StandInAsync(parsed.GetValue(Baseline)),
                            _ => bench.ClassesAsync(20, 200),
                        });
                }
            });
        return command;
    }

    private static void Report(string work, double usual, double ours) =>
        Console.WriteLine($"{work}: usual {usual:0.00} s, ours {ours:0.00} s, ratio {usual / ours:0.0}");

    private string NewFolder() => scratch[$"{++folders}"];

    private async Task CompareAsync()
    {
        async Task<TimeSpan> OursAsync() =>
            (await new OurWay(NewFolder()).RunAsync(cancellation, "compare", "--out", NewFolder())).Elapsed;

        var medians = await MediansAsync(runs, () => TimeAsync(() => usual.CompareAsync(cancellation)), OursAsync);
        Report("compare, from no cache", medians[0], medians[1]);
    }

    private async Task EditAsync()
    {
        async Task<TimeSpan> AfterAnEditAsync(Func<Task> work)
        {
            await File.AppendAllTextAsync(scratch["tree/kernel/proc.c"], $"int edit_{++folders};\n", cancellation);
            return await TimeAsync(work);
        }

        async Task UsualAsync()
        {
            await usual.MakeAsync(cancellation);
            await usual.ExecAsync("echo hello", cancellation);
        }

        Task OursAsync() => ours.RunAsync(cancellation, "exec", "--source", scratch["tree"], "echo hello");

        await UsualAsync();
        await OursAsync();
        var medians = await MediansAsync(
            5 * runs,
            () => AfterAnEditAsync(UsualAsync),
            () => AfterAnEditAsync(OursAsync));
        Report("edit one kernel file, and see one command's output", medians[0], medians[1]);
    }

    private async Task<double> UsualGradingAsync() =>
        usualGrading ??= (await MediansAsync(runs, () => usual.GradeAsync(cancellation)))[0];

    /// <summary>
    /// Grading once leaves the base and the probes in the cache. Nothing of a submission's stays there.
    /// </summary>
    private async Task GradeAsync()
    {
        var patch = NewFolder();
        await SampleClass.WriteAsync(patch, 1, cancellation);
        async Task<TimeSpan> OnceAsync() => (await ours.GradeAsync(cancellation, patch)).Elapsed;

        Report(
            "grade the first submission, from no cache",
            await UsualGradingAsync(),
            (await new OurWay(NewFolder()).GradeAsync(cancellation, patch)).Elapsed.TotalSeconds);
        await OnceAsync();
        Report("grade one new submission", await UsualGradingAsync(), (await MediansAsync(runs, OnceAsync))[0]);
    }

    private async Task StandInAsync(string? baseline)
    {
        using var folder = new ScratchDirectory();
        await new StandInSpeed(folder, baseline, runs, cancellation).RunAsync();
    }

    private async Task ClassesAsync(params int[] sizes)
    {
        foreach (var size in sizes)
        {
            var patches = NewFolder();
            await SampleClass.WriteAsync(patches, size, cancellation);
            var cost = await ours.GradeAsync(cancellation, patches);
            Report(
                $"grade a class of {size}, once (usual: {size} times the sample)",
                size * await UsualGradingAsync(),
                cost.Elapsed.TotalSeconds);
            Console.WriteLine(
                $"  the harness used {100 * cost.OwnShare:0.0}% of the CPU time, and at most {cost.PeakMegabytes} MB");
        }
    }
}
