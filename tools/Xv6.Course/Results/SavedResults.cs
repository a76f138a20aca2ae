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
    /// Saves a verdict. Earlier checks that it lacks are kept, so that a run with --only loses nothing.
    /// </summary>
    public void Save(string digest, SubmissionResult result, SubmissionResult? earlier)
    {
        var all = result with { Checks = [.. result.Checks.UnionBy(earlier?.Checks ?? [], check => check.Id)] };
        AtomicFile.Write(PathOf(digest), JsonSerializer.SerializeToUtf8Bytes(all, ResultsJson.Options));
    }

    private string PathOf(string digest) => Path.Combine(directory, $"{digest}.v{ClassResults.CurrentVersion}.json");
}
