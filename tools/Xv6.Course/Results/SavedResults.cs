using System.Text.Json;
using Xv6.Grading.Results;

namespace Xv6.Course.Results;

/// <summary>Verdicts on trees, each saved as it comes under the tree's digest.</summary>
/// <remarks>
/// A renamed or repacked upload is therefore not graded again, and a changed one always is. Whether a saved verdict
/// still fits the rubric is the grader's to say.
/// </remarks>
internal sealed class SavedResults(string directory)
{
    /// <summary>Null if there is none, or if a power cut has damaged it.</summary>
    public SubmissionResult? Find(string digest)
    {
        try
        {
            return File.Exists(PathOf(digest))
                ? JsonSerializer.Deserialize<SubmissionResult>(File.ReadAllBytes(PathOf(digest)), ResultsJson.Options)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// Saves a verdict. Earlier checks that it lacks are kept with their causes, so that a run with --only loses
    /// nothing.
    /// </summary>
    public void Save(string digest, SubmissionResult result, SubmissionResult? earlier)
    {
        var kept = (earlier?.Checks ?? []).ExceptBy(result.Checks.Select(check => check.Id), check => check.Id)
            .ToList();
        var causes = result.Causes.Concat((earlier?.Causes ?? []).Select(cause => Within(kept, cause)))
            .Where(cause => cause.Checks.Count > 0)
            .GroupBy(cause => cause.Id)
            .Select(parts => parts.First() with
            {
                Points = parts.Sum(part => part.Points),
                Checks = [.. parts.SelectMany(part => part.Checks)],
            })
            .OrderByDescending(cause => cause.Points);
        var all = result with { Checks = [.. result.Checks, .. kept], Causes = [.. causes] };
        AtomicFile.Write(PathOf(digest), JsonSerializer.SerializeToUtf8Bytes(all, ResultsJson.Options));
    }

    /// <summary>The part of a cause that lies in these checks.</summary>
    private static Cause Within(List<CheckResult> checks, Cause cause)
    {
        var own = cause.Checks.SelectMany(id => checks.Where(check => check.Id == id)).ToList();
        return cause with
        {
            Points = own.Sum(check => check.MaxScore - check.Score),
            Checks = [.. own.Select(check => check.Id)],
        };
    }

    private string PathOf(string digest) => Path.Combine(directory, $"{digest}.v{ClassResults.CurrentVersion}.json");
}
