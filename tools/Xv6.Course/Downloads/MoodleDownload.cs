using System.Text.RegularExpressions;
using Xv6.Grading.Results;

namespace Xv6.Course.Downloads;

/// <summary>
/// Moodle's "Download all submissions": Full Name_PARTICIPANT_assignsubmission_file/FILE, or without folders.
/// </summary>
internal static partial class MoodleDownload
{
    public static bool IsStudentsFolder(string name) => Naming().IsMatch($"{name}/file");

    public static void Take(UploadSorter sorter)
    {
        var files = sorter.Take(file => Naming().Match(file.Path) is { Success: true } match ? match.Groups : null);
        foreach (var upload in files.GroupBy(file => (file.Parsed["folder"].Value, file.Parsed["id"].Value)))
        {
            var parts = upload.First().Parsed;
            var account = new Student
            {
                Id = parts["id"].Value,
                Name = parts["name"].Value,
                Platform = Platform.Moodle,
            };
            sorter.Uploads.Add(Upload.ByAccount(
                upload.Count() == 1 ? upload.First().File.Path : parts["folder"].Value + account.Label,
                [.. upload.Select(file => file.File.Renamed(file.Parsed["file"].Value))],
                account.Label,
                [account],
                sorter.Original));
        }
    }

    [GeneratedRegex(
        "^(?<folder>([^/]*/)*?)(?<name>[^/]*?)_(?<id>[0-9]+)_assignsubmission_(file|onlinetext)?_?/?(?<file>.+)$")]
    private static partial Regex Naming();
}
