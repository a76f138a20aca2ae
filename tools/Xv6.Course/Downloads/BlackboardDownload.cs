using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Grading.Results;

namespace Xv6.Course.Downloads;

/// <summary>
/// Blackboard's download: ASSIGNMENT_USERNAME_attempt_TIME_FILE, and a .txt receipt for each attempt.
/// </summary>
internal static partial class BlackboardDownload
{
    public static void Take(UploadSorter sorter)
    {
        var files = sorter.Take(file => Naming().Match(file.Name) is { Success: true } match ? match.Groups : null);
        var assignment = SharedStart([.. files.Select(file => file.Parsed["owner"].Value).Distinct()]);
        foreach (var attempt in files.GroupBy(file => (file.Parsed["owner"].Value, file.Parsed["time"].Value)))
        {
            var (owner, time) = attempt.Key;
            var isWork = attempt.ToLookup(file => file.Parsed["file"].Success);
            var receipts = isWork[false].Select(file => file.File).ToList();
            var account = receipts.Select(receipt => FromReceipt(receipt, owner)).FirstOrDefault()
                ?? new Student { Id = owner[assignment.Length..], Platform = Platform.Blackboard };
            var found = Upload.ByAccount(
                isWork[true].Count() == 1 ? isWork[true].First().File.Path : $"{owner}_attempt_{time}",
                [.. isWork[true].Select(file => file.File.Renamed(file.Parsed["file"].Value))],
                account.Id,
                [account],
                sorter.Original);
            var sequence = long.Parse(time.Replace("-", ""), CultureInfo.InvariantCulture);
            sorter.Uploads.Add(found with { Sequence = sequence });
        }
    }

    /// <summary>
    /// The assignment's name and its '_'. User names can hold '_' too, so the last one does not tell.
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

    [GeneratedRegex(@"^(?<owner>.+?)_attempt_(?<time>[0-9]{4}(-[0-9]{2}){5})(\.txt|_(?<file>.+))$")]
    private static partial Regex Naming();

    /// <summary>"Name: Full Name (username)", in any language.</summary>
    [GeneratedRegex(@"^[^:\n]*: *(?<name>.*) \((?<user>[^()\n]+)\) *(\n|$)", RegexOptions.NonBacktracking)]
    private static partial Regex FirstLine();
}
