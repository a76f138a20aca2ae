using System.Text.RegularExpressions;
using Xv6.Grading.Results;

namespace Xv6.Course.Downloads;

/// <summary>
/// Moodle's "Download all submissions": NAME_NUMBER_assignsubmission_file/FILE, or the same without folders.
/// </summary>
/// <remarks>
/// NAME and NUMBER are a participant's or, in a group assignment, a group's. The two are numbered apart and nothing in
/// the download says which is meant, so the name is kept for the worksheet to decide. The default group has no number.
/// </remarks>
internal static partial class MoodleDownload
{
    public static bool IsStudentsFolder(string name) => Naming().IsMatch($"{name}/file");

    public static void Take(UploadSorter sorter)
    {
        var files = sorter.Take(file => Naming().Match(file.Path) is { Success: true } match ? match.Groups : null);
        foreach (var owned in files.GroupBy(file => (file.Parsed["folder"].Value, Account(file.Parsed))))
        {
            var (folder, account) = owned.Key;
            var upload = Upload.ByAccount(
                owned.Count() == 1 ? owned.First().File.Path : folder + account.Label,
                [.. owned.Select(file => file.File.Renamed(file.Parsed["file"].Value))],
                account.Label,
                [account],
                sorter.Bases);
            if (account.IsDefaultGroup)
            {
                upload = upload.Flagged(
                    "Moodle keeps this one submission for all students without a group. Check whose work it is.");
            }

            sorter.Uploads.Add(upload);
        }
    }

    private static Student Account(GroupCollection parts) =>
        parts["id"].Success
            ? new Student { Id = parts["id"].Value, Name = parts["name"].Value, Platform = Platform.Moodle }
            : new Student { Id = parts["name"].Value, Platform = Platform.Moodle };

    [GeneratedRegex(
        "^(?<folder>([^/]*/)*?)(?<name>[^/]*?)(_(?<id>[0-9]+))?_assignsubmission_(file|onlinetext)?_?/?(?<file>.+)$")]
    private static partial Regex Naming();
}
