using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Grading.Intake;
using Xv6.Grading.Intake.Archives;
using Xv6.Grading.Results;

namespace Xv6.Grading.Classes.Platforms;

/// <summary>
/// Canvas's "Download submissions": lastfirst[_LATE]_USER_ATTACHMENT_FILE. Attachments are numbered in time.
/// </summary>
internal static partial class CanvasDownload
{
    public static void Take(Download download)
    {
        // A tree's own files are never the platform's, whatever they are called.
        var trees = TreeFinder.Roots([.. download.Unsorted], download.Original);
        var files = download.Take(file => trees.Exists(root => TreePath.IsUnder(file.Path, root)) ? null : Parse(file));

        // Each file is an upload of its own, but for the members of a series of patches.
        foreach (var upload in files.GroupBy(
            file => (file.Parsed.Account.Id, PatchFiles.IsOfSeries(file.Parsed.File) ? null : file.File.Path)))
        {
            var (source, last) = upload.MaxBy(file => file.Parsed.Number);
            var found = Upload.ByAccount(
                source.Path,
                [.. upload.Select(file => file.Parsed.File)],
                $"{last.Account.Name}_{last.Account.Id}".TrimStart('_'),
                [last.Account],
                download.Original);
            download.Uploads.Add(
                found with
                {
                    Sequence = last.Number,
                    Flags = last.IsLate ? ["Canvas marks it late."] : [],
                });
        }
    }

    private static Attachment? Parse(Entry file)
    {
        if (Naming().Match(file.Name) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var account = new Student { Id = parts["user"].Value, Name = parts["name"].Value, Platform = Platform.Canvas };
        var number = long.Parse(parts["attachment"].ValueSpan, CultureInfo.InvariantCulture);
        return new Attachment(account, number, parts["late"].Success, file.Renamed(parts["file"].Value));
    }

    /// <remarks>The name is empty when Canvas has dropped all its letters, as it does for some scripts.</remarks>
    [GeneratedRegex(
        @"^(?<name>|[^_]*?\p{L}.*?)(?<late>_LATE|_late)?_(?<user>[0-9]+)_(?<attachment>[0-9]{1,18})_(?<file>.+)$")]
    private static partial Regex Naming();

    private sealed record Attachment(Student Account, long Number, bool IsLate, Entry File);
}
