using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Authoring;
using Xv6.Course.Handouts;
using Xv6.Course.Reports;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Cli.Commands;

internal static class VerifyCommand
{
    private static readonly Option<string> Solution = new("--solution")
    {
        Description = "A solved tree. By default, the assignment's own. It is not changed.",
        HelpName = "DIR",
    };

    public static Command Create()
    {
        var command = new Command("verify", "Checks that the solution gets full marks and the base none, every time.")
        {
            CourseOptions.Assignment, CourseOptions.Base, Solution,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var assignment = parsed.ChosenAssignment();
        var solution = parsed.Folder(Solution);
        if (solution is null && parsed.GetValue(CourseOptions.Base) is not null)
        {
            throw new InputException("The assignment's solution is not of that base. Give --solution one that is.");
        }

        // Both trees are the staff's own, so they need no sandbox.
        var options = new GraderOptions { Assignment = assignment, Base = parsed.BaseFolder(), Sandboxed = false };
        solution ??= Handout.SolutionFolder(assignment);
        var grader = await TreeGrader.CreateAsync(options, cancellation);
        Terminal.Remark($"Grading the solution and the base, {AssignmentVerifier.Runs} times each");
        string[] problems =
        [
            .. grader.RubricWarnings,
            .. await AssignmentVerifier.FindProblemsAsync(grader, options.Base, solution, cancellation),
        ];
        if (problems.Length > 0)
        {
            Terminal.Print(string.Join('\n', problems.Select(DisplayText.EscapeLine)));
            return ExitCode.GuestFailed;
        }

        Terminal.Print($"The solution gets {Marks.Text(grader.MaxScore, grader.MaxScore)} and the base 0, every time.");
        return ExitCode.Done;
    }
}
