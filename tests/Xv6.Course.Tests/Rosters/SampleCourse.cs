using Xv6.Course.ClassGrading;
using Xv6.Course.Results;
using Xv6.Course.Rosters;
using Xv6.Course.Tests.Intake;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;

namespace Xv6.Course.Tests.Rosters;

/// <summary>Hands work in to the folder "class" of a workbench, and grades it.</summary>
internal static class SampleCourse
{
    /// <summary>Hands in a patch that holds the words, on the given day of some month.</summary>
    public static void HandIn(this UploadFixture fixture, string name, string words, int day = 1) =>
        File.SetLastWriteTime(fixture.Write($"class/{name}", UploadFixture.Adding(words)), new DateTime(2024, 3, day));

    public static async Task<ClassResults> GradeAsync(
        this UploadFixture fixture,
        string path = "class",
        WordGrader? grader = null,
        string folder = "out",
        Shard? shard = null,
        Action<ClassProgress>? progress = null,
        CancellationToken? cancellation = null)
    {
        using var output = OutputFolder.Open(fixture[folder]);
        using var roster = Roster.Find([fixture[path]], fixture.Bases);
        using var spool = new TemporaryResultStore();
        grader ??= WordGrader.Usual;
        using var graders = new GradersByBase(fixture.Bases, grader, (_, _) => Task.FromResult<ITreeGrader>(grader));
        var run = new ClassGrader(graders, output)
        {
            Jobs = progress is null ? 4 : 1,
            Shard = shard,
            Progress = progress,
            RetryDelay = TimeSpan.Zero,
        };
        await run.GradeAsync(roster, spool, cancellation ?? Cancellation);
        return ResultsJson.Read(output[OutputFolder.ResultsName]);
    }

    /// <summary>Each submission as "id [students] verdict", with a '!' if it is flagged.</summary>
    public static IEnumerable<string> Outline(this ClassResults results) =>
        results.Submissions.Select(result =>
            $"{result.Id} [{string.Join(", ", result.Students)}] "
            + (result.Score is { } score ? Marks.Text(score) : result.Status.Word())
            + (result.Flags.Count > 0 ? " !" : ""));
}
