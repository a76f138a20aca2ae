using System.CommandLine;
using System.Globalization;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.ClassGrading;
using Xv6.Course.Exports;
using Xv6.Course.Handouts;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Course.Rosters;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;
using Xv6.Toolchain;

namespace Xv6.Cli.Commands;

internal static class GradeCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description =
            "Patches, xv6 trees, changed files, archives of them, or a class as its course platform exports it. "
            + "By default, the handout that you are in.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<string> Only = new("--only")
    {
        Description = "Runs and counts only the checks whose ids start with this.",
        HelpName = "PREFIX",
    };

    private static readonly Option<int> Jobs = SystemOptions.Number(
        "--jobs", "N", "How many submissions to grade at once.", 1, 256, Math.Min(HostCapacity.Current.Jobs, 256));

    private static readonly Option<bool> NoSandbox = new("--no-sandbox")
    {
        Description =
            "Runs students' Makefiles without a sandbox. For your own work, or a host that you can throw away.",
    };

    private static readonly Option<string> Part = new("--shard")
    {
        Description = "Grades only the Kth of N parts of the class, for 'xv6 merge'.",
        HelpName = "K/N",
    };

    private static readonly Option<string> Autolab = new("--autolab")
    {
        Description = "Takes PATH as one submission, and ends with Autolab's line of scores for this problem.",
        HelpName = "PROBLEM",
    };

    private static readonly Option<string> Gradescope = new("--gradescope")
    {
        Description = "Takes PATH as one submission, and writes Gradescope's results.json.",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var command = new Command("grade", "Grades submissions. Run again, it redoes only what has changed.")
        {
            Paths, CourseOptions.Base, CourseOptions.Assignment, SystemOptions.Arch, CourseOptions.Tree, Only, Jobs,
            NoSandbox, Part, Autolab, Gradescope,
        };
        ClassOutput.Options.ToList().ForEach(command.Add);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var paths = ChoosePaths(parsed);
        Roster.RequirePaths(paths);
        var prefix = parsed.GetValue(Only);
        var shard = parsed.GetValue(Part) is { } part ? Shard.Parse(part) with { Only = prefix } : null;
        var problem = parsed.GetValue(Autolab);
        var gradescope = parsed.OutputFile(Gradescope);
        var isSingle = problem is not null || gradescope is not null;
        if (isSingle && (paths.Length > 1 || shard is not null))
        {
            throw new InputException(
                "--autolab and --gradescope report on one submission. Give one PATH, and no --shard.");
        }

        var tree = parsed.TreeFolder();
        using var output = new ClassOutput(parsed);
        var options = new GraderOptions
        {
            Assignment = parsed.ChosenAssignment(),
            Base = parsed.BaseFolder(),
            BaseIsHandout = parsed.CourseBase() is null,
            Only = prefix,

            // A student's machine need not have a sandbox, and make runs their own tree without one anyway.
            Sandboxed = !parsed.GetValue(NoSandbox) && !(BundledFiles.AreForStudents && IsEnclosingHandout(paths)),
            Secrets = [.. paths, output.Folder.Path],
        };
        if (output.HasGradebook && (shard is not null || prefix is not null))
        {
            throw new InputException(
                "--gradebook takes whole marks for a whole class, so it goes with neither --only nor --shard. "
                + "For shards, give it to xv6 merge.");
        }

        var grader = await TreeGrader.CreateAsync(options, cancellation);
        grader.WarnOfRubric();
        var bases = parsed.Bases().WithTreeFolder(parsed.OwnRoot() is null ? tree : null);
        using var graders = new GradersByBase(
            bases,
            grader,
            async (earlier, token) =>
                await TreeGrader.CreateAsync(options with { Base = TreeCache.FolderOf(earlier) }, token));
        using var roster = isSingle ? Roster.Single(paths[0], bases) : Roster.Find(paths, bases);
        var run = new ClassGrader(graders, output.Folder)
        {
            Jobs = parsed.GetValue(Jobs),
            Shard = shard,
            Progress = roster.Uploads.Count > 1 ? Show : null,
        };
        Terminal.Remark(
            $"Grading {(shard is null ? "" : $"shard {shard} of ")}"
            + (roster.Uploads is [var only] ? DisplayText.EscapeLine(only.Id) : $"{roster.Uploads.Count} submissions"));
        var results = await run.GradeAsync(roster, output.Spool, cancellation);
        if (gradescope is not null)
        {
            GradescopeResults.Write(gradescope, results.Submissions.Single());
        }

        var code = output.Finish(results);
        if (problem is not null && AutolabLine.For(problem, results.Submissions.Single()) is { } line)
        {
            Terminal.Print(line);
        }

        return code;
    }

    /// <summary>
    /// Staff always give PATH and --out, or an autograder's option. Only without them is the work the user's own, and
    /// its xv6.yaml believed.
    /// </summary>
    private static string[] ChoosePaths(ParseResult parsed)
    {
        var paths = parsed.GetValue(Paths) ?? [];
        var isAutograder = parsed.GetValue(Autolab) is not null || parsed.GetValue(Gradescope) is not null;
        var isOwn = paths is [] || (IsEnclosingHandout(paths) && parsed.GetValue(CourseOptions.Results) is null);
        if (isOwn && !isAutograder && OwnTree.Enclosing is { } root)
        {
            parsed.Adopt(root);
            if (parsed.GetValue(CourseOptions.Assignment) is null)
            {
                Terminal.Remark(
                    $"The assignment is \"{DisplayText.EscapeLine(parsed.ChosenAssignment().Title)}\", as "
                    + $"{HandoutSettings.Name} says.");
            }

            return [root];
        }

        // The students' tool has only one assignment.
        if (IsEnclosingHandout(paths) && parsed.GetValue(CourseOptions.Assignment) is null
            && !BundledFiles.AreForStudents)
        {
            Terminal.Remark(
                $"The assignment is the default, \"{parsed.ChosenAssignment().Title}\". Without PATH, it would be the "
                + $"one that {HandoutSettings.Name} names.");
        }

        return paths is []
            ? throw new InputException(
                $"Name what to grade. PATH can be left out only inside a handout that has an {HandoutSettings.Name}, "
                + "and without --autolab or --gradescope.")
            : paths;
    }

    private static bool IsEnclosingHandout(string[] paths) =>
        paths is [var only] && OwnTree.Enclosing is { } root && OwnTree.IsSameFolder(only, root);

    private static void Show(ClassProgress progress)
    {
        var total = progress.Total.ToString(CultureInfo.InvariantCulture);
        var left = progress.Remaining switch
        {
            { TotalSeconds: >= 90 } time => $"about {Math.Round(time.TotalMinutes)} min left",
            { Ticks: > 0 } time => $"about {Math.Ceiling(time.TotalSeconds)} s left",
            _ => "",
        };
        var verdict = TextReport.Verdict(progress.Result) + (progress.WasSaved ? " (saved)" : "");
        var count = $"[{$"{progress.Done}".PadLeft(total.Length)}/{total}]";
        Terminal.Remark($"{count} {DisplayText.EscapeLine(progress.Result.Id),-24} {verdict,-18} {left}".TrimEnd());
        if (progress.Result is { Status: SubmissionStatus.Error, Message: { } cause })
        {
            // It may affect every submission, so staff hear of it at once.
            Terminal.Remark($"  {DisplayText.EscapeLine(cause)}");
        }
    }
}
