using Polly;
using Polly.Retry;
using Xv6.Course.Downloads;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Results;
using Xv6.Grading.Judging;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.ClassGrading;

/// <summary>
/// Brings one upload to a verdict. Nothing that goes wrong with it is thrown at the rest of the class.
/// </summary>
internal sealed class UploadGrader(ITreeGrader grader, FileTree original, SavedResults saved, TimeSpan retryDelay)
{
    private const int Retries = 2;

    private readonly ResiliencePipeline retry = new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<HostException>().Handle<IOException>(),
            MaxRetryAttempts = Retries,
            BackoffType = DelayBackoffType.Exponential,
            Delay = retryDelay,
        })
        .Build();

    /// <returns>
    /// The verdict, and whether it took a build, as opposed to being saved from before or a rejection.
    /// </returns>
    public async Task<(SubmissionResult Result, bool WasBuilt)> GradeAsync(
        Upload upload,
        CancellationToken cancellation)
    {
        (SubmissionResult Result, bool WasBuilt) outcome;
        try
        {
            outcome = await retry.ExecuteAsync(token => AttemptAsync(upload, token), cancellation);
        }
        catch (Exception e)
        {
            // Ctrl-C reaches the compiler and QEMU too, and their deaths are no verdict.
            cancellation.ThrowIfCancellationRequested();
            var cause = e is HostException or InputException or IOException or UnauthorizedAccessException
                ? e.Message
                : $"The grader failed ({e.GetType().Name}): {e.Message}";
            outcome = (Ungraded(upload, SubmissionStatus.Error, cause), true);
        }

        var result = outcome.Result with
        {
            Id = upload.Id,
            Score = outcome.Result.Status == SubmissionStatus.Graded ? outcome.Result.Score : null,
            Source = upload.Source,
            Students = upload.Students,
            UploadedBy = upload.Accounts,
            Flags = [.. upload.Flags, .. outcome.Result.Flags],
        };
        return (result, outcome.WasBuilt);
    }

    private async ValueTask<(SubmissionResult, bool)> AttemptAsync(Upload upload, CancellationToken cancellation)
    {
        StudentWork work;
        try
        {
            work = new UploadReader(original, cancellation).Read(upload.Files);
        }
        catch (InputException e)
        {
            return (Ungraded(upload, SubmissionStatus.Rejected, e.Message), false);
        }

        var digest = work.Tree.Digest();
        var earlier = saved.Find(digest);
        var isCovered = earlier is not null && grader.Covers(earlier);
        var result = isCovered ? grader.Rescore(earlier!) : await BuildAndJudgeAsync();
        return (result with { Digest = digest, Notes = [.. work.Notes, .. result.Notes] }, !isCovered);

        async Task<SubmissionResult> BuildAndJudgeAsync()
        {
            using var scratch = new ScratchDirectory();
            work.Tree.Write(scratch.Path);
            var fresh = await grader.GradeAsync(upload.Id, scratch.Path, earlier, cancellation);
            cancellation.ThrowIfCancellationRequested();
            if (fresh.Status == SubmissionStatus.Graded)
            {
                saved.Save(digest, fresh, earlier);
            }

            return fresh;
        }
    }

    private SubmissionResult Ungraded(Upload upload, SubmissionStatus status, string message) =>
        new() { Id = upload.Id, Status = status, Score = null, MaxScore = grader.MaxScore, Message = message };
}
