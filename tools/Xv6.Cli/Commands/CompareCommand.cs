using System.CommandLine;
using System.Runtime.ExceptionServices;
using Spectre.Console;
using Xv6.Grading.Comparisons;
using Xv6.Grading.Reports;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain;

namespace Xv6.Cli.Commands;

internal static class CompareCommand
{
    private static readonly Argument<string[]> Commands = new("COMMAND")
    {
        Description = "A line to type on a fresh machine. By default, each added program, or else each sanity program.",
    };
    private static readonly Option<string> Out = new("--out")
    {
        Description = "Where to write report.html, report.json and report.csv.",
        HelpName = "DIR",
        DefaultValueFactory = _ => Path.Combine("artifacts", "compare"),
    };

    public static Command Create()
    {
        var command = new Command("compare", "Runs the same programs under all four policies, side by side.")
        {
            Commands,
            Out,
            SystemOptions.Source,
            SystemOptions.Add,
            SystemOptions.Cpus,
            SystemOptions.Realtime,
            SystemOptions.LongTimeLimit,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (builder, added) = (parsed.Builder(), parsed.GetValue(SystemOptions.Add) ?? []);
        var commands = Choose(parsed.Commands(Commands), added);
        var directory = CreateFolder(parsed.GetRequiredValue(Out));
        var (done, total) = (0, commands.Count * Policy.All.Count);

        Terminal.Remark($"Building four kernels, and running {string.Join(", ", commands)} on each");
        var comparison = await Comparison.RunAsync(
            commands,
            (policy, token) => builder.BuildAsync(policy, added, token),
            parsed.Machine(),
            trial => Terminal.Remark(
                $"[{++done,2}/{total}] {trial.Command} under {trial.Policy}{(trial.Failure is null ? "" : " failed")}"),
            cancellation);

        var remarks = comparison.Systems.Values.SelectMany(system => system.Remarks()).Concat(comparison.Doubts);
        remarks.Distinct().ToList().ForEach(Terminal.Remark);
        var failed = comparison.Trials.Where(trial => trial.Failure is not null).ToList();
        if (failed.Count == total)
        {
            ExceptionDispatchInfo.Throw(failed[0].Failure!);
        }

        var page = ComparisonFiles.Write(comparison, directory);
        PrintTable(comparison);
        Terminal.Print($"Charts and timelines: {page}");
        foreach (var trial in failed.DistinctBy(trial => trial.Failure))
        {
            Terminal.Complain($"{trial.Command} under {trial.Policy}: {trial.Failure!.Message}");
        }

        return failed.Count == 0 ? ExitCode.Done : ExitCode.GuestFailed;
    }

    private static List<string> Choose(string[] given, string[] added)
    {
        var programs = added.Select(path => new AddedFile(path, [])).Where(file => file.IsProgram).ToList();
        var chosen = given.Length > 0 ? given
            : programs.Count > 0 ? programs.Select(program => program.Name)
            : SanityProgram.All.Select(program => program.Name);
        return [.. chosen.Distinct()];
    }

    private static string CreateFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
            return path;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot write to '{path}': {e.Message} Choose another folder with --out.", e);
        }
    }

    private static void PrintTable(Comparison comparison)
    {
        var table = new Table().SimpleBorder().Title("Mean times of the children, in ticks");
        table.AddColumns("Program", "Policy");
        table.AddColumns([.. Measure.All.Select(measure => new TableColumn(measure.Name).RightAligned().NoWrap())]);
        foreach (var trial in comparison.Trials)
        {
            var name = trial.Policy == Policy.All[0] ? Harmless.Text(trial.Command).EscapeMarkup() : "";
            var groups = GroupTimes.Of(trial.Children);
            if (groups.Count == 0)
            {
                table.AddRow(name, trial.Policy.Flag, trial.Failure is null ? "no times" : "failed");
            }

            foreach (var times in groups)
            {
                string[] labels =
                    times.Group == GroupTimes.Everyone ? [name, trial.Policy.Flag] : ["", $"  {times.Group}"];
                table.AddRow([.. labels, .. Measure.All.Select(measure => measure.Text(times))]);
            }
        }

        AnsiConsole.Write(table);
    }
}
