using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Authoring;
using Xv6.Course.Handouts;
using Xv6.Course.Reports;
using Xv6.Grading.Assignments;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;
using Xv6.Toolchain.Targets;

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
            CourseOptions.Assignment, SystemOptions.Arch, CourseOptions.Base, Solution,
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

        // With no tree named, the assignment's own are verified on each of its architectures.
        var isOnAll = solution is null && parsed.ChosenTarget() is null && assignment.Handout is TreeRecipe.Derived;
        var code = ExitCode.Done;
        foreach (var target in isOnAll ? assignment.Architectures : [TargetOf(parsed, solution)])
        {
            var origin = parsed.GetValue(CourseOptions.Base) is null
                ? Handout.Folder(assignment, target)
                : parsed.BaseFolder();
            var where = isOnAll && assignment.Architectures.Count > 1 ? $" on {target.Name}" : "";
            var solved = solution ?? Handout.SolutionFolder(assignment, target);
            code = await VerifyAsync(assignment, origin, solved, where, cancellation) ? code : ExitCode.GuestFailed;
        }

        return code;
    }

    private static Target TargetOf(ParseResult parsed, string? solution) =>
        Target.ForFolder(solution ?? parsed.BaseFolder(), parsed.ChosenTarget());

    private static async Task<bool> VerifyAsync(
        Assignment assignment, string origin, string solution, string where, CancellationToken cancellation)
    {
        // Both trees are the staff's own, so they need no sandbox.
        var options = new GraderOptions { Assignment = assignment, Base = origin, Sandboxed = false };
        var grader = await TreeGrader.CreateAsync(options, cancellation);
        Terminal.Remark($"Grading the solution and the base{where}, {AssignmentVerifier.Runs} times each");
        string[] problems =
        [
            .. grader.RubricWarnings,
            .. await AssignmentVerifier.FindProblemsAsync(grader, origin, solution, cancellation),
        ];
        Terminal.Print(problems is []
            ? $"The solution gets {Marks.Text(grader.MaxScore, grader.MaxScore)} and the base 0{where}, every time."
            : string.Join('\n', problems.Select(DisplayText.EscapeLine)));
        return problems is [];
    }
}
