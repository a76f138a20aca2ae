using Xv6.Course.Files;
using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>Writes everything that a finished run leaves in its output folder.</summary>
internal static class ReportWriter
{
    /// <returns>The results as they were written, with the flags that only a whole class can show.</returns>
    public static ClassResults Write(ClassResults results, OutputFolder output)
    {
        if (results.Shard is null)
        {
            results = results with { Submissions = FlagIdenticalWork(results.Submissions) };
        }

        var pages = new HashSet<string>();
        List<SubmissionResult> summaries = [];
        foreach (var result in results.Submissions)
        {
            WritePage(OutputFolder.FeedbackName, result.Id, StudentPage.Render(results.Title, result, forStaff: false));
            WritePage(OutputFolder.DetailsName, result.Id, StudentPage.Render(results.Title, result, forStaff: true));
            summaries.Add(result.WithoutEvidence());
        }

        RemovePagesOfEarlierRuns(output, pages);
        AtomicFile.Write(output[OutputFolder.IndexName], StaffPage.Render(results with { Submissions = summaries }));
        AtomicFile.Write(output[OutputFolder.GradesName], GradesCsv.Render(summaries));

        // The marks in it are now out of date, and nothing in it says so.
        File.Delete(output[OutputFolder.ImportName]);
        ResultsJson.Write(output[OutputFolder.ResultsName], results);
        return results;

        void WritePage(string folder, string id, string html)
        {
            var path = Path.Combine(Directory.CreateDirectory(output[folder]).FullName, PageTemplates.FileName(id));
            AtomicFile.Write(path, html);
            pages.Add(path);
        }
    }

    private static IEnumerable<SubmissionResult> FlagIdenticalWork(IEnumerable<SubmissionResult> results)
    {
        var byDigest = results.Where(result => result.Digest is not null).ToLookup(r => r.Digest, r => r.Id);
        return results.Select(Flag);

        SubmissionResult Flag(SubmissionResult result)
        {
            var others = ShortList.Of(byDigest[result.Digest].Except([result.Id]));
            var flag = $"Its sources are identical to those of {others}.";

            // Results that are written a second time have the flag already.
            return others == "" || result.Flags.Contains(flag)
                ? result
                : result with { Flags = [flag, .. result.Flags] };
        }
    }

    private static void RemovePagesOfEarlierRuns(OutputFolder output, HashSet<string> current)
    {
        string[] folders = [output[OutputFolder.FeedbackName], output[OutputFolder.DetailsName]];
        var pages = folders
            .Where(Directory.Exists)
            .SelectMany(folder => Directory.GetFiles(Path.GetFullPath(folder), "*.html"));
        foreach (var page in pages.Except(current).Where(PageTemplates.IsOurs))
        {
            File.Delete(page);
        }
    }
}
