using Xv6.Course.Files;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Rosters;

/// <summary>Joins the results of a class's shards into what a single run would have written.</summary>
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
        foreach (var path in paths)
        {
            var part = ResultsJson.Read(File.Exists(path) ? path : Path.Combine(path, OutputFolder.ResultsName));
            var shard = part.Shard ?? throw new InputException($"{path} is not a shard. Grade it with --shard K/N.");
            if (needsWholeMarks && shard.Only is not null)
            {
                throw new InputException($"{path} was graded with --only, and --gradebook takes whole marks.");
            }

            first ??= (path, part with { Submissions = [] });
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

        return ReportWriter.Write(header with { Shard = null, Submissions = store.Read() }, output);
    }

    private static string Checks(SubmissionResult result) =>
        string.Join(
            '\n',
            result.Checks.Select(check => $"{check.Id} {Marks.Text(check.MaxScore)} {check.Fingerprint}"));
}
