using System.Collections.Concurrent;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Toolchain.Submissions;

namespace Xv6.Bench.Accuracy;

/// <summary>Grades the accuracy cases of one assignment, and prints a line for each.</summary>
internal sealed class CaseGrader(TreeGrader grader, Assignment assignment, string folder)
{
    private const int Repeats = 10;

    /// <summary>
    /// The solution goes in the shared build cache, so a small edit of it costs only the edited files.
    /// </summary>
    public static async Task<CaseGrader> CreateAsync(
        Assignment assignment, string folder, CancellationToken cancellation)
    {
        var grader = await TreeGrader.CreateAsync(
            new() { Assignment = assignment, Base = Handout.Folder(assignment) }, cancellation);
        using var tree = new ScratchDirectory();
        Handout.Write(assignment, tree.Path, solution: true);
        var builder = await SubmissionBuilder.CreateAsync(
            grader.BaseDirectory, assignment.Builds, await Sandbox.CreateAsync([], cancellation), new(), cancellation);
        await builder.TrustAsync(tree.Path, assignment.Builds, cancellation);
        return new(grader, assignment, folder);
    }

    /// <summary>Whether each was marked rightly, in no order.</summary>
    public async Task<List<bool>> GradeAllAsync(List<AccuracyCase> cases, bool verbose, CancellationToken cancellation)
    {
        // An edit that no longer applies is found before the long work.
        cases.ForEach(each => each.Files(assignment, folder));
        var outcomes = new ConcurrentBag<bool>();
        await Parallel.ForEachAsync(cases, cancellation, async (each, token) =>
        {
            var result = await GradeAsync(each, token);
            var mistakes = each.Mistakes(result).ToList();
            var lost = result.Checks.Where(check => check.Score < check.MaxScore).ToList();
            var reasons = lost.Where(check => check.Status != CheckStatus.Skipped)
                .Select(check => $"{check.Id}: {check.Message} [{check.Expected}]")
                .Concat(result.Causes.Select(cause => $"{cause.Id} ({cause.Points}): {cause.Message}"));
            outcomes.Add(mistakes.Count == 0);
            Console.WriteLine(
                $"{(mistakes.Count == 0 ? "right" : "WRONG")} {each.Name,-34} {result.Score,6}  "
                    + string.Join(' ', lost.Select(check => check.Id))
                    + string.Concat(mistakes.Concat(verbose ? reasons : []).Select(detail => $"\n      {detail}")));
        });
        return [.. outcomes];
    }

    public async Task<bool> RepeatsAsync(AccuracyCase repeated, CancellationToken cancellation)
    {
        var sheets = new HashSet<string>();
        for (var run = 0; run < Repeats; run++)
        {
            using var load = run % 2 == 1 ? new BusyHost() : null;
            var result = await GradeAsync(repeated, cancellation);
            sheets.Add(string.Join(' ', result.Checks.Select(check => $"{check.Id}={check.Score}")));
        }

        Console.WriteLine(
            $"{(sheets.Count == 1 ? "right" : "WRONG")} {repeated.Name}, graded {Repeats} times, "
                + $"half on a busy host: {sheets.Count} distinct mark sheet(s)");
        return sheets.Count == 1;
    }

    private async Task<SubmissionResult> GradeAsync(AccuracyCase graded, CancellationToken cancellation)
    {
        using var tree = new ScratchDirectory();
        graded.Files(assignment, folder).WriteTo(tree.Path);
        return await grader.GradeAsync(graded.Name, tree.Path, earlier: null, cancellation);
    }
}
