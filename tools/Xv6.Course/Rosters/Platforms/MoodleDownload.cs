using System.Text.RegularExpressions;
using Xv6.Grading.Results;

namespace Xv6.Course.Rosters.Platforms;

/// <summary>
/// Moodle's "Download all submissions": Full Name_PARTICIPANT_assignsubmission_file/FILE, or without folders.
/// </summary>
internal static partial class MoodleDownload
{
    public static bool IsStudentsFolder(string name) => Naming().IsMatch($"{name}/file");

    public static void Take(Download download)
    {
        var files = download.Take(file => Naming().Match(file.Path) is { Success: true } match ? match.Groups : null);
        foreach (var upload in files.GroupBy(file => (file.Parsed["folder"].Value, file.Parsed["id"].Value)))
        {
            var parts = upload.First().Parsed;
            var account = new Student
            {
                Id = parts["id"].Value,
                Name = parts["name"].Value,
                Platform = Platform.Moodle,
            };
            download.Uploads.Add(Upload.ByAccount(
                upload.Count() == 1 ? upload.First().File.Path : parts["folder"].Value + account.Label,
                [.. upload.Select(file => file.File.Renamed(file.Parsed["file"].Value))],
                account.Label,
                [account],
                download.Original));
        }
    }

    [GeneratedRegex(
        "^(?<folder>([^/]*/)*?)(?<name>[^/]*?)_(?<id>[0-9]+)_assignsubmission_(file|onlinetext)?_?/?(?<file>.+)$")]
    private static partial Regex Naming();
}
