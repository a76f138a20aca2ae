using Xv6.Course.Adjustments;
using Xv6.Course.Files;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Rosters;

/// <summary>
/// Joins the results of a class's shards into what a single run would have written. A whole class counts as its own
/// only shard, so that it can be adjusted and exported without being graded again.
/// </summary>
internal static class ShardMerger
{
    /// <param name="paths">Each shard's output folder, or its results.json.</param>
    /// <param name="store">Gains the verdicts. The results that are returned are read from it.</param>
    /// <param name="output">Is written only if the shards are all there, and belong together.</param>
    /// <param name="needsWholeMarks">Whether to refuse shards that were graded by a part of the rubric.</param>
    public static ClassResults Merge(
        IReadOnlyList<string> paths, TemporaryResultStore store, OutputFolder output, bool needsWholeMarks)
    {
        (string Path, ClassResults Results)? first = null;
        Dictionary<int, string> seen = [];
        (string Path, string Checks)? rubric = null;
        List<(string Path, IReadOnlyList<Adjustment>? Lines)> kept = [(output.Path, output.Earlier.Adjustments)];
        foreach (var path in paths)
        {
            var part = ResultsJson.Read(File.Exists(path) ? path : Path.Combine(path, OutputFolder.ResultsName));
            var shard = part.Shard ?? (paths.Count == 1
                ? new Shard(1, 1)
                : throw new InputException($"{path} is not a shard. Grade it with --shard K/N, or merge it alone."));
            kept.Add((path, part.Adjustments));
            if (needsWholeMarks && (shard.Only ?? part.Only) is not null)
            {
                throw new InputException($"{path} was graded with --only, and --gradebook takes whole marks.");
            }

            first ??= (path, part with { Shard = shard, Submissions = [] });
            var (firstPath, whole) = first.Value;
            if (shard with { Index = whole.Shard!.Index } != whole.Shard)
            {
                throw new InputException(
                    $"{path} ({shard}) and {firstPath} ({whole.Shard}) are not parts of one run. "
                    + "Give every shard the same files, the same options and the same N.");
            }

            if (!seen.TryAdd(shard.Index, path))
            {
                throw new InputException($"{path} and {seen[shard.Index]} are both shard {shard}. Give each once.");
            }

            foreach (var result in part.Submissions)
            {
                if (result.Status == SubmissionStatus.Graded)
                {
                    rubric ??= (path, Checks(result));
                }

                if (result.Status == SubmissionStatus.Graded && rubric!.Value.Checks != Checks(result))
                {
                    throw new InputException(
                        $"{path} and {rubric.Value.Path} were graded by different rubrics. Grade the older one again.");
                }

                if (!store.TryAdd(result))
                {
                    throw new InputException($"{result.Id} is in {path} and in another shard. Grade them again.");
                }
            }
        }

        var header = first?.Results ?? throw new InputException("Name the shards' output folders.");
        var missing = Enumerable.Range(1, header.Shard!.Count).Where(index => !seen.ContainsKey(index)).Take(1000);
        if (missing.Any())
        {
            throw new InputException(
                $"Shard {ShortList.Of(missing.Select(index => $"{index}/{header.Shard.Count}"))} is missing. "
                + "Grade it, and name its output folder too.");
        }

        var results = header with { Shard = null, Only = header.Only ?? header.Shard.Only, Submissions = store.Read() };
        var adjustments = AdjustmentValidator.MatchSubmissions(
            output.NewAdjustments ?? Agreed(kept),
            results.Submissions.ToDictionary(result => result.Id, result => result.Students));
        return ReportWriter.Write(ClassAdjuster.Apply(results, adjustments, output), output);
    }

    /// <summary>The adjustments that earlier runs kept. If they differ, nothing tells which are the latest.</summary>
    private static IReadOnlyList<Adjustment> Agreed(List<(string Path, IReadOnlyList<Adjustment>? Lines)> kept)
    {
        var adjusted = kept.FindAll(run => run.Lines is not null);
        var other = adjusted.FindIndex(run => !run.Lines!.SequenceEqual(adjusted[0].Lines!));
        return other < 0
            ? adjusted.FirstOrDefault().Lines ?? []
            : throw new InputException(
                $"{adjusted[0].Path} and {adjusted[other].Path} were given different adjustments. "
                + "Give merge the file that counts, with --adjustments.");
    }

    private static string Checks(SubmissionResult result) =>
        string.Join(
            '\n',
            result.Checks.Select(check => $"{check.Id} {Marks.Text(check.MaxScore)} {check.Fingerprint}"));
}
