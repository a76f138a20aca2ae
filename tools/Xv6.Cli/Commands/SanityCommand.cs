using System.CommandLine;
using System.Text.Json;
using Spectre.Console;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Grading.Assignments;
using Xv6.Grading.Sanity;
using Xv6.Hosting;
using Xv6.Runner;

namespace Xv6.Cli.Commands;

internal static class SanityCommand
{
    private static readonly Argument<string[]> Programs = new("PROGRAM")
    {
        Description = "RRsanity, Gsanity or sanity. By default, all three.",
    };
    private static readonly Option<bool> Json = new("--json") { Description = "Prints JSON instead of tables." };

    public static Command Create()
    {
        var command = new Command("sanity", "Runs the sanity programs, and shows their statistics.")
        {
            Programs,
            Json,
            SystemOptions.Sched,
            CourseOptions.Assignment,
            SystemOptions.Arch,
            SystemOptions.Source,
            SystemOptions.Cpus,
            SystemOptions.Realtime,
            SystemOptions.LongTimeLimit,
            SystemOptions.Trace,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var programs = parsed.GetValue(Programs) is { Length: > 0 } names ? [.. names.Select(Find)] : SanityProgram.All;
        var policy = parsed.ChosenPolicy();
        var options = parsed.Machine();
        TraceFile.Validate(parsed);
        var image = (await parsed.BuildAsync(policy, cancellation)).Image();

        // Machines on the wall clock would steal one another's time.
        var runs = new SanityRun[programs.Count];
        await Parallel.ForAsync(
            0,
            runs.Length,
            new ParallelOptions
            {
                MaxDegreeOfParallelism = options.IsVirtual ? HostCapacity.Current.Machines : 1,
                CancellationToken = cancellation,
            },
            async (index, token) => runs[index] =
                await SanityRun.RunAsync(programs[index], image, options, TraceFile.IsWanted(parsed), token));

        if (parsed.GetValue(Json))
        {
            PrintJson(policy, runs);
        }
        else
        {
            Array.ForEach(runs, run => PrintTable(policy, run));
        }

        TraceFile.Save(parsed, [.. runs.Select(run => (run.Program.Name, run.Recording))]);
    }

    private static SanityProgram Find(string name) =>
        SanityProgram.All.FirstOrDefault(program => program.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"'{name}' is not a sanity program. Use one of {string.Join(", ", SanityProgram.All)}.");

    private static void PrintJson(Policy policy, IEnumerable<SanityRun> runs)
    {
        var document = runs.Select(run => new
        {
            program = run.Program.Name,
            policy = policy.Name,
            children = run.Children.Select(child => new
            {
                pid = child.Pid,
                wtime = child.WaitingTime,
                rtime = child.RunningTime,
                turnaround = child.Turnaround,
                cid = child.Cid,
                priority = SanityRun.GroupOf(child)?.Name,
            }),
            averages = run.Averages.Select(mean => new
            {
                group = mean.Group,
                wtime = mean.Waiting,
                rtime = mean.Running,
                turnaround = mean.Turnaround,
            }),
        });
        Terminal.Print(JsonSerializer.Serialize(document, JsonStyle));
    }

    private static JsonSerializerOptions JsonStyle =>
        new()
        {
            WriteIndented = true,
            DefaultIgnoreCondition = System.Text.Json.Serialization.JsonIgnoreCondition.WhenWritingNull,
        };

    private static void PrintTable(Policy policy, SanityRun run)
    {
        if (run.Children.Count == 0)
        {
            Terminal.Print($"{run.Program} ran under {policy}. It prints no statistics.");
            return;
        }

        var table = new Table().RoundedBorder().Title($"{run.Program} under {policy}, in ticks").AddColumn("Child");
        table.AddColumns([
            .. "Waiting Running Turnaround".Split(' ').Select(heading => new TableColumn(heading).RightAligned()),
        ]);
        foreach (var child in run.Children)
        {
            string?[] names =
            [
                child.Pid is null ? null : $"pid {child.Pid}",
                child.Cid is null ? null : $"cid {child.Cid}",
                SanityRun.GroupOf(child)?.Name,
            ];
            table.AddRow(
                string.Join(", ", names.OfType<string>()),
                $"{child.WaitingTime}",
                $"{child.RunningTime}",
                $"{child.Turnaround}");
        }

        foreach (var mean in run.Children.Count > 1 ? run.Averages : [])
        {
            table.AddRow(
                $"[bold]average of {mean.Group}[/]",
                $"{mean.Waiting:0.00}",
                $"{mean.Running:0.00}",
                $"{mean.Turnaround:0.00}");
        }

        AnsiConsole.Write(table);
    }
}
