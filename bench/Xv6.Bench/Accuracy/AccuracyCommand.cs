using System.CommandLine;
using System.Text.RegularExpressions;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Toolchain.Submissions;

namespace Xv6.Bench.Accuracy;

/// <summary>Grades solutions whose right marks are known, and counts how often the grader agrees.</summary>
internal static class AccuracyCommand
{
    private const int Repeats = 10;

    // The second has a fault whose effect depends on where in a quantum a scenario begins.
    private static readonly string[] Repeated = ["student", "quantum-global-counter"];

    private static readonly Argument<string?> Filter = new("PATTERN")
    {
        Description = "Only the variants whose names match, and no test of repeatability.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<bool> Verbose = new("--verbose") { Description = "Shows why each mark was lost." };

    public static Command Create()
    {
        var command = new Command("accuracy", "Measures how often the grader is right.") { Filter, Verbose };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var assignment = AssignmentReader.Read();
        var grader = await TreeGrader.CreateAsync(
            new() { Assignment = assignment, Base = Handout.Folder(assignment) }, cancellation);
        await ShareSolutionAsync(grader, cancellation);
        var variants = AccuracyCase
            .All.Where(variant => Regex.IsMatch(variant.Name, parsed.GetValue(Filter) ?? ""))
            .ToList();
        variants.ForEach(variant => variant.Files());
        var wrong = 0;
        await Parallel.ForEachAsync(variants, cancellation, async (variant, token) =>
        {
            var result = await GradeAsync(grader, variant, token);
            var mistakes = variant.Mistakes(result).ToList();
            var lost = result.Checks.Where(check => check.Score < check.MaxScore).ToList();
            var reasons = lost.Select(check => $"{check.Id}: {check.Message} [{check.Expected}]");
            var details = parsed.GetValue(Verbose) ? mistakes.Concat(reasons) : mistakes;
            Interlocked.Add(ref wrong, Math.Min(mistakes.Count, 1));
            Console.WriteLine(
                $"{(mistakes.Count == 0 ? "right" : "WRONG")} {variant.Name,-34} {result.Score,6}  "
                    + string.Join(' ', lost.Take(12).Select(check => check.Id))
                    + string.Concat(details.Select(detail => $"\n      {detail}")));
        });

        var faulty = variants.Count(variant => variant.Loses.Count > 0);
        Console.WriteLine(
            $"{variants.Count - wrong} of {variants.Count} marked rightly: {variants.Count - faulty} correct solutions "
                + $"and {faulty} others.");
        var repeated = parsed.GetValue(Filter) is null ? Repeated : [];
        foreach (var name in repeated)
        {
            wrong += await RepeatsAsync(grader, AccuracyCase.All.Single(variant => variant.Name == name), cancellation)
                ? 0
                : 1;
        }

        Console.WriteLine($"accuracy: {variants.Count + repeated.Length - wrong} passed, {wrong} failed");
        return wrong == 0 && variants.Count > 0 ? 0 : 1;
    }

    /// <summary>
    /// Puts the solution in the shared build cache, so that a small edit of it costs only the edited files.
    /// </summary>
    private static async Task ShareSolutionAsync(TreeGrader grader, CancellationToken cancellation)
    {
        using var tree = new ScratchDirectory();
        Handout.Write(AssignmentReader.Read(), tree.Path, solution: true);
        var builder = await SubmissionBuilder.CreateAsync(
            grader.BaseDirectory,
            AssignmentReader.Read().Builds,
            await Sandbox.CreateAsync([], cancellation),
            new(),
            cancellation);
        await builder.TrustAsync(tree.Path, AssignmentReader.Read().Builds, cancellation);
    }

    private static async Task<SubmissionResult> GradeAsync(
        TreeGrader grader,
        AccuracyCase variant,
        CancellationToken cancellation)
    {
        using var tree = new ScratchDirectory();
        variant.Files().WriteTo(tree.Path);
        return await grader.GradeAsync(variant.Name, tree.Path, earlier: null, cancellation);
    }

    private static async Task<bool> RepeatsAsync(
        TreeGrader grader, AccuracyCase variant, CancellationToken cancellation)
    {
        var sheets = new HashSet<string>();
        for (var run = 0; run < Repeats; run++)
        {
            using var load = run % 2 == 1 ? new BusyHost() : null;
            var result = await GradeAsync(grader, variant, cancellation);
            sheets.Add(string.Join(' ', result.Checks.Select(check => $"{check.Id}={check.Score}")));
        }

        Console.WriteLine(
            $"{(sheets.Count == 1 ? "right" : "WRONG")} {variant.Name}, graded {Repeats} times, "
                + $"half on a busy host: {sheets.Count} distinct mark sheet(s)");
        return sheets.Count == 1;
    }
}
