using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Authoring;

/// <summary>
/// Finds the checks that would mark a class wrongly, by grading two trees whose right marks are known.
/// </summary>
internal static class AssignmentVerifier
{
    /// <summary>How many times each tree is graded.</summary>
    public const int Runs = 3;

    /// <summary>A sentence for each check that fails the solution, gives the base marks, or does not repeat.</summary>
    public static async Task<IReadOnlyList<string>> FindProblemsAsync(
        ITreeGrader grader, string baseDirectory, string solutionDirectory, CancellationToken cancellation)
    {
        var ofSolution = await GradeRepeatedlyAsync(grader, solutionDirectory, cancellation);
        var ofBase = await GradeRepeatedlyAsync(grader, baseDirectory, cancellation);
        var problems = new List<string>();
        foreach (var results in ofSolution)
        {
            if (results.FirstOrDefault(result => result.Credit < 1) is { } lost)
            {
                problems.Add($"{lost.Id} does not pass the solution: {lost.Message}. Expected: {lost.Expected}.");
            }

            problems.AddRange(Unrepeated(results, "the solution"));
        }

        foreach (var results in ofBase)
        {
            if (results.FirstOrDefault(result => result.Score > 0) is { } won)
            {
                var mark = Marks.Text(won.Score, won.MaxScore);
                problems.Add($"{won.Id} gives the base {mark}. Make it stricter, or give it 'needs'.");
            }

            problems.AddRange(Unrepeated(results, "the base"));
        }

        return problems;
    }

    /// <summary>Each check's results, by its id.</summary>
    private static async Task<ILookup<string, CheckResult>> GradeRepeatedlyAsync(
        ITreeGrader grader, string tree, CancellationToken cancellation)
    {
        var checks = new List<CheckResult>();
        for (var run = 0; run < Runs; run++)
        {
            var result = await grader.GradeAsync(Path.GetFileName(tree), tree, earlier: null, cancellation);
            if (result.Status != SubmissionStatus.Graded)
            {
                throw new InputException($"{tree} cannot be graded: {result.Message}");
            }

            checks.AddRange(result.Checks.Where(check => check.Status != CheckStatus.Manual));
        }

        return checks.ToLookup(check => check.Id);
    }

    private static IEnumerable<string> Unrepeated(IGrouping<string, CheckResult> results, string tree)
    {
        if (results.DistinctBy(result => result.Credit).Count() > 1)
        {
            var scores = string.Join(", ", results.Select(result => Marks.Text(result.Score)));
            yield return $"{results.Key} does not repeat: it gave {tree} {scores}.";
        }
    }
}
