using Polly;
using Polly.Retry;
using Xv6.Course.Downloads;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Results;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.ClassGrading;

/// <summary>Grades one upload. Whatever goes wrong becomes its result, and does not stop the class.</summary>
internal sealed class UploadGrader(GradersByBase graders, SavedResults saved, TimeSpan retryDelay)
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
            // Ctrl-C reaches the compiler and QEMU too, and the failures that it causes are no verdict.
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
        IReadOnlyList<StudentWork> candidates;
        try
        {
            candidates = new UploadReader(graders.Bases, cancellation).Read(upload.Files);
        }
        catch (InputException e)
        {
            return (Ungraded(upload, SubmissionStatus.Rejected, e.Message), false);
        }

        // A patch that fits several handouts equally gets its mark on the one on which it does best.
        List<SubmissionResult> results = [];
        var wasBuilt = false;
        foreach (var work in candidates)
        {
            var outcome = await GradeAsync(upload.Id, work, cancellation);
            results.Add(outcome.Result);
            wasBuilt |= outcome.WasBuilt;
            if (outcome.Result.Score is not null
                && outcome.Result.Checks.All(check => check.Credit == 1 || check.Status == CheckStatus.Manual))
            {
                break;
            }
        }

        return (Best(results), wasBuilt);
    }

    private static SubmissionResult Best(List<SubmissionResult> results)
    {
        var best = results.MaxBy(result => result.Score ?? -1)!;

        // No marks at all on one handout show that the patch is not from it. Fewer marks leave that open.
        var marks = results.Select(result => result.Score ?? 0).Where(score => score > 0).Distinct()
            .Select(score => Marks.Text(score)).ToList();
        if (marks.Count < 2)
        {
            return best;
        }

        var flag = $"The patch fits several handouts equally, and gets {string.Join(" or ", marks)} "
            + "on them. It was given the highest mark.";
        return best with { Flags = [.. best.Flags, flag] };
    }

    private async Task<(SubmissionResult Result, bool WasBuilt)> GradeAsync(
        string id, StudentWork work, CancellationToken cancellation)
    {
        var grader = await graders.GetAsync(work.Base, cancellation);

        // A verdict depends on the base too, whose own warnings cost nothing.
        var key = $"{work.Tree.Digest()}-{work.Base.Id()}";
        var earlier = saved.Find(key);
        var isCovered = earlier is not null && grader.Covers(earlier);
        var verdict = isCovered ? grader.Rescore(earlier!) : await BuildAndJudgeAsync();
        var result = verdict with
        {
            Digest = work.Tree.Digest(),
            Changes = TreeDiff.Of(work.Base, work.Tree),
            Notes = [.. work.Notes, .. verdict.Notes],
            Flags = [.. work.Flags, .. verdict.Flags],
        };
        return (result, !isCovered);

        async Task<SubmissionResult> BuildAndJudgeAsync()
        {
            using var scratch = new ScratchDirectory();
            work.Tree.Write(scratch.Path);
            var fresh = await grader.GradeAsync(id, scratch.Path, earlier, cancellation);
            cancellation.ThrowIfCancellationRequested();
            if (fresh.Status == SubmissionStatus.Graded)
            {
                saved.Save(key, fresh, earlier);
            }

            return fresh;
        }
    }

    private SubmissionResult Ungraded(Upload upload, SubmissionStatus status, string message) => new()
    {
        Id = upload.Id,
        Status = status,
        Score = null,
        MaxScore = graders.Present.MaxScore,
        Message = message,
    };
}
