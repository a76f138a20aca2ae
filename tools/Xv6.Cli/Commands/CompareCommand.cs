using System.CommandLine;
using System.Runtime.ExceptionServices;
using Spectre.Console;
using Xv6.Cli.Comparisons;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Handouts;
using Xv6.Course.Reports;
using Xv6.Grading.Assignments;
using Xv6.Grading.Comparisons;
using Xv6.Grading.Probes;
using Xv6.Hosting;
using Xv6.Scheduling.Statistics;
using Xv6.Toolchain.Additions;
using Xv6.Toolchain.LocalBuilds;

namespace Xv6.Cli.Commands;

internal static class CompareCommand
{
    private static readonly Argument<string[]> Commands = new("COMMAND")
    {
        Description = "A line to type on a fresh machine. By default, each added program, or else the assignment's.",
    };
    private static readonly Option<string> Out = new("--out")
    {
        Description = "Where to write report.html, report.json and report.csv.",
        HelpName = "DIR",
        DefaultValueFactory = _ => Path.Combine("artifacts", "compare"),
    };

    private static readonly Option<bool> WithSolution = new("--with-solution")
    {
        Description = "With --source, also runs the assignment's solution, and shows each policy beside yours.",
    };

    public static Command Create()
    {
        var command = new Command("compare", "Runs the same programs under each policy, side by side.")
        {
            Commands,
            Out,
            CourseOptions.Assignment,
            SystemOptions.Arch,
            SystemOptions.Source,
            WithSolution,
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
        var added = parsed.GetValue(SystemOptions.Add) ?? [];
        var assignment = parsed.ChosenAssignment();
        var commands = ChooseCommands(parsed.Commands(Commands), added, assignment);
        var directory = CreateFolder(parsed.GetRequiredValue(Out));
        using var programs = new ScratchDirectory();
        var described = assignment.Workloads.Where(each => each.Children.Count > 0 && commands.Contains(each.Command));
        added = [.. added, .. described.Select(each => new ProbeLibrary(assignment).WriteProgram(each, programs.Path))];
        var done = 0;
        var builders = ChooseBuilders(parsed, assignment);
        var total = commands.Count * builders.Count;

        Terminal.Remark($"Running {string.Join(", ", commands)} under {string.Join(", ", assignment.Policies)}");
        var comparison = await Comparison.RunAsync(
            assignment,
            builders.Keys,
            commands,
            (policy, token) => PolicySystemBuilder.BuildAsync(builders[policy], policy, added, token),
            parsed.Machine(),
            run => Terminal.Remark(
                $"[{++done,2}/{total}] {run.Command} under {run.Policy}{(run.Failure is null ? "" : " failed")}"),
            cancellation);

        var remarks = comparison.Systems.Values.SelectMany(system => system.Remarks()).Concat(comparison.Warnings)
            .Concat(comparison.Runs.Select(run => run.Obstacle).OfType<string>());
        remarks.Distinct().ToList().ForEach(Terminal.Remark);
        var failed = comparison.Runs.Where(run => run.Failure is not null).ToList();
        if (failed.Count == total && failed.TrueForAll(run => run.Histories is []))
        {
            ExceptionDispatchInfo.Throw(failed[0].Failure!);
        }

        var page = ComparisonFiles.Write(comparison, directory);
        PrintTable(comparison);
        PrintShares(comparison);
        Terminal.Print($"Charts and timelines: {page}");
        foreach (var run in failed.DistinctBy(run => run.Failure))
        {
            Terminal.Complain($"{run.Command} under {run.Policy}: {run.Failure!.Message}");
        }

        return failed.Count == 0 ? ExitCode.Done : ExitCode.GuestFailed;
    }

    /// <summary>The policies to run, in the order to show them, and what builds each.</summary>
    private static OrderedDictionary<Policy, SystemBuilder> ChooseBuilders(ParseResult parsed, Assignment assignment)
    {
        if (parsed.GetValue(WithSolution) && (parsed.GetValue(SystemOptions.Source) ?? parsed.OwnRoot()) is null)
        {
            throw new InputException("--with-solution needs a tree to compare with. Give it with --source DIR.");
        }

        var own = parsed.Builder() with { Additions = KernelAdditions.Recorder };
        var target = own.FindTarget();
        var solution = parsed.GetValue(WithSolution)
            ? own with { SourceDirectory = Handout.SolutionFolder(assignment, target), Target = target }
            : null;
        OrderedDictionary<Policy, SystemBuilder> builders = [];
        foreach (var policy in assignment.Policies)
        {
            builders[policy] = own;
            if (solution is not null)
            {
                builders[policy with { Name = $"{policy.Name} (solution)" }] = solution;
            }
        }

        return builders;
    }

    private static List<string> ChooseCommands(string[] given, string[] added, Assignment assignment)
    {
        var programs = added.Select(path => new AddedFile(path, [])).Where(file => file.IsProgram).ToList();
        var chosen = given.Length > 0 ? given
            : programs.Count > 0 ? programs.Select(program => program.Name)
            : assignment.Workloads.Select(workload => workload.Command);
        return chosen.Any()
            ? [.. chosen.Distinct()]
            : throw new InputException(
                "The assignment lists no workloads. Name a command to run, or add a program with --add.");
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

    private static void PrintShares(Comparison comparison)
    {
        var table = new Table().SimpleBorder().Title("Shares of the ticks in which each child wanted the CPU");
        table.AddColumns("Program", "Policy", "Child", "Got", "Due");
        foreach (var run in comparison.Runs)
        {
            foreach (var (script, share) in run.Shares(comparison.Assignment))
            {
                var child = DisplayText.EscapeLine($"{script.Name}: {script.Text}").EscapeMarkup();
                table.AddRow(run.Command, run.Policy.Name, child, $"{100 * share.Got:0}%", $"{100 * share.Due:0}%");
            }
        }

        if (table.Rows.Count > 0)
        {
            AnsiConsole.Write(table);
        }
    }

    private static void PrintTable(Comparison comparison)
    {
        var table = new Table().SimpleBorder().Title("Mean times of the children, in ticks");
        table.AddColumns("Program", "Policy");
        table.AddColumns([.. Measure.All.Select(measure => new TableColumn(measure.Name).RightAligned().NoWrap())]);
        foreach (var run in comparison.Runs)
        {
            var name = run.Policy == comparison.Assignment.Policies[0]
                ? DisplayText.Escape(run.Command).EscapeMarkup()
                : "";
            var groups = GroupTimes.Of(run.Children);
            if (groups.Count == 0)
            {
                table.AddRow(name, run.Policy.Name, run.Failure is null ? "no times" : "failed");
            }

            foreach (var times in groups)
            {
                string[] labels =
                    times.Group == GroupTimes.Everyone ? [name, run.Policy.Name] : ["", $"  {times.Group}"];
                table.AddRow([.. labels, .. Measure.All.Select(measure => measure.Text(times))]);
            }
        }

        AnsiConsole.Write(table);
    }
}
