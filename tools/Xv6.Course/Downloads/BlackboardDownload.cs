using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Grading.Results;

namespace Xv6.Course.Downloads;

/// <summary>
/// Blackboard's download: ASSIGNMENT_USERNAME_attempt_TIME_FILE, and a .txt receipt for each attempt.
/// </summary>
/// <remarks>The word "attempt" is in the teacher's language, so the names are recognised by the time.</remarks>
internal static partial class BlackboardDownload
{
    public static void Take(UploadSorter sorter)
    {
        var words = WordsForAttempt(sorter);
        var files = sorter.Take(file => Parse(file) is { } parts && words.Contains(parts["word"].Value) ? parts : null);
        var assignment = SharedStart([.. files.Select(file => file.Parsed["owner"].Value).Distinct()]);
        foreach (var attempt in files.GroupBy(file => (file.Parsed["owner"].Value, file.Parsed["time"].Value)))
        {
            var (owner, time) = attempt.Key;
            var word = attempt.First().Parsed["word"].Value;
            var isWork = attempt.ToLookup(file => file.Parsed["file"].Success);
            var receipts = isWork[false].Select(file => file.File).ToList();
            var account = receipts.Select(receipt => FromReceipt(receipt, owner)).FirstOrDefault()
                ?? new Student { Id = owner[assignment.Length..], Platform = Platform.Blackboard };
            var found = Upload.ByAccount(
                isWork[true].Count() == 1 ? isWork[true].First().File.Path : $"{owner}_{word}_{time}",
                [.. isWork[true].Select(file => file.File.Renamed(file.Parsed["file"].Value))],
                account.Id,
                [account],
                sorter.Bases);
            var sequence = long.Parse(time.Replace("-", ""), CultureInfo.InvariantCulture);
            sorter.Uploads.Add(found with { Sequence = sequence });
        }
    }

    private static GroupCollection? Parse(InputFile file) =>
        Naming().Match(file.Name) is { Success: true } match ? match.Groups : null;

    /// <summary>
    /// A student may put a time in a name too, so another word than the English one must be in most of the work.
    /// </summary>
    private static HashSet<string> WordsForAttempt(UploadSorter sorter)
    {
        var byWord = sorter.Unsorted.ToLookup(file =>
            Parse(file) is { } parts && AssignmentAndUser().IsMatch(parts["owner"].Value) ? parts["word"].Value : "");
        var work = new Lazy<int>(() => sorter.Unsorted.Count(PatchFiles.MayBeWork));
        var common = byWord.Where(files => files.Key != "" && files.Count(PatchFiles.MayBeWork) * 2 > work.Value);
        return ["attempt", .. common.Select(files => files.Key)];
    }

    /// <summary>
    /// The assignment's name and its '_': what all the names begin with, since a user name can hold '_' too.
    /// </summary>
    private static string SharedStart(List<string> owners)
    {
        var start = owners.FirstOrDefault() ?? "";
        do
        {
            start = start[..(start.TrimEnd('_').LastIndexOf('_') + 1)];
        }
        while (!owners.TrueForAll(owner => owner.Length > start.Length && TreePath.IsUnder(owner, start)));
        return start;
    }

    private static Student? FromReceipt(InputFile receipt, string owner)
    {
        var text = receipt.Size < UploadLimits.Megabyte ? Encoding.UTF8.GetString(receipt.PeekText()) : "";
        return FirstLine().Match(text) is { Success: true, Groups: var parts }
            && owner.EndsWith($"_{parts["user"].Value}", StringComparison.Ordinal)
            ? new Student { Id = parts["user"].Value, Name = parts["name"].Value, Platform = Platform.Blackboard }
            : null;
    }

    [GeneratedRegex(@"^(?<owner>.+?)_(?<word>[^_0-9]+)_(?<time>[0-9]{4}(-[0-9]{2}){5})(\.txt|_(?<file>.+))$")]
    private static partial Regex Naming();

    [GeneratedRegex(@"\p{L}.*_.")]
    private static partial Regex AssignmentAndUser();

    /// <summary>"Name: Full Name (username)", in any language.</summary>
    [GeneratedRegex(@"^[^:\n]*: *(?<name>.*) \((?<user>[^()\n]+)\) *(\n|$)", RegexOptions.NonBacktracking)]
    private static partial Regex FirstLine();
}
