using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Xv6.Course.Adjustments;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Course.Rosters;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.ClassGrading;

/// <summary>Grades a roster, several uploads at a time, and writes the reports.</summary>
internal sealed class ClassGrader(GradersByBase graders, OutputFolder output)
{
    public int Jobs { get; init; } = HostCapacity.Current.Jobs;

    /// <summary>The part of the roster to grade. Null for all of it.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Told of each verdict as it comes, by one thread at a time.</summary>
    public Action<ClassProgress>? Progress { get; init; }

    /// <summary>The pause before a host fault is first tried again.</summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromSeconds(1);

    /// <param name="roster">The whole class.</param>
    /// <param name="spool">Gains the verdicts. The results that are returned are read from it.</param>
    /// <param name="cancellation">Stops the work. What has been graded by then is saved for the next run.</param>
    public async Task<ClassResults> GradeAsync(
        Roster roster, TemporaryResultStore spool, CancellationToken cancellation)
    {
        // A shard knows the whole roster, so it can tell an unknown id from one that another shard has.
        var adjustments = AdjustmentValidator.MatchSubmissions(
            output.NewAdjustments ?? output.Earlier.Adjustments ?? [],
            roster.Uploads.ToDictionary(upload => upload.Id, upload => upload.Students));
        var uploads = Shard?.Of(roster.Uploads).ToList() ?? roster.Uploads;
        var uploadGrader = new UploadGrader(graders, output.Saved, RetryDelay);
        var estimate = new TimeEstimator(uploads.Count, Jobs);
        var options = new ParallelOptions { MaxDegreeOfParallelism = Jobs, CancellationToken = cancellation };
        await Parallel.ForEachAsync(uploads, options, async (upload, token) =>
        {
            var start = Stopwatch.GetTimestamp();
            var (result, wasBuilt) = await uploadGrader.GradeAsync(upload, token);
            spool.TryAdd(result);
            lock (estimate)
            {
                estimate.Finished(wasBuilt ? Stopwatch.GetElapsedTime(start) : null);
                var wasSaved = !wasBuilt && result.Status == SubmissionStatus.Graded;
                Progress?.Invoke(new ClassProgress(result, wasSaved, estimate.Done, uploads.Count, estimate.Remaining));
            }
        });

        var results = new ClassResults
        {
            Title = graders.Present.Title,
            MaxScore = graders.Present.MaxScore,
            Shard = Shard is null ? null : Shard with { Class = Identify(roster) },
            Only = output.Only,
            Skipped = roster.Skipped,
            Submissions = spool.Read(),
        };
        return ReportWriter.Write(ClassAdjuster.Apply(results, adjustments, output), output);
    }

    /// <summary>A hash that is the same for shards that saw the same uploads and knew the same bases.</summary>
    private string Identify(Roster roster)
    {
        var uploads = roster.Uploads.Select(upload =>
            $"{upload.Id}\0{string.Join(',', upload.Files.Select(f => f.Size))}");
        var list = string.Join('\n', uploads.Concat(graders.Bases.All.Select(tree => tree.Digest())));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(list)));
    }
}
