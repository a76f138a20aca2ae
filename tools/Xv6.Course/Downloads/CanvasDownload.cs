using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Grading.Results;

namespace Xv6.Course.Downloads;

/// <summary>
/// Canvas's "Download submissions": lastfirst[_LATE]_USER_ATTACHMENT_FILE. Attachments are numbered in time.
/// </summary>
internal static partial class CanvasDownload
{
    public static void Take(UploadSorter sorter)
    {
        // A tree's own files are never the platform's, whatever they are called.
        var trees = TreeFinder.Roots([.. sorter.Unsorted], sorter.Original);
        var attachments = sorter.Unsorted
            .Where(file => !trees.Exists(root => TreePath.IsUnder(file.Path, root)))
            .GroupBy(file => TreePath.Folder(file.Path))
            .SelectMany(folder => Attachments([.. folder]))
            .ToDictionary(attachment => attachment.Source);

        // Each file is an upload of its own, but for the members of a series of patches.
        foreach (var upload in sorter.Take(attachments.GetValueOrDefault).Select(file => file.Parsed).GroupBy(
            file => (file.Account.Id, PatchFiles.IsOfSeries(file.File) ? null : file.Source.Path)))
        {
            var last = upload.MaxBy(file => file.Number)!;
            var found = Upload.ByAccount(
                last.Source.Path,
                [.. upload.Select(file => file.File)],
                last.Account.Label,
                [last.Account],
                sorter.Original);
            sorter.Uploads.Add(
                found with { Sequence = last.Number, Flags = last.IsLate ? ["Canvas marks it late."] : [] });
        }
    }

    /// <summary>
    /// Students' own names, such as task_1_111_222.patch, fit the naming too, so the whole folder decides: Canvas names
    /// every file, and no one name begins the work of most of a class.
    /// </summary>
    private static List<Attachment> Attachments(List<InputFile> folder)
    {
        var found = folder.Select(Parse).OfType<Attachment>().ToList();
        var others = folder.Except(found.Select(file => file.Source)).Count(PatchFiles.MayBeWork);
        var sharedStart = found.GroupBy(file => file.Account.Name)
            .Any(named => named.Key != "" && named.Count() * 2 > found.Count && !AreOneStudents([.. named]));
        return sharedStart || others > found.Count ? [] : found;
    }

    private static bool AreOneStudents(List<Attachment> files)
    {
        var pairs = files.ConvertAll(file => UploadName.OfFile(file.File.Name).Students).FindAll(ids => ids.Count > 0);
        return files.DistinctBy(file => file.Account.Id).Count() == 1
            && pairs.TrueForAll(ids => ids.Intersect(pairs[0]).Any());
    }

    private static Attachment? Parse(InputFile file)
    {
        if (Naming().Match(file.Name) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var account = new Student { Id = parts["user"].Value, Name = parts["name"].Value, Platform = Platform.Canvas };
        var number = long.Parse(parts["attachment"].ValueSpan, CultureInfo.InvariantCulture);
        return new Attachment(file, account, number, parts["late"].Success, file.Renamed(parts["file"].Value));
    }

    /// <remarks>
    /// The name is empty when Canvas has dropped all its letters, as it does for some scripts. It is never the word
    /// that students put before a task's number and their ids.
    /// </remarks>
    [GeneratedRegex(
        @"^(?!(?i:ass|assignment|ex|exercise|homework|hw|lab|os|project|task|xv6)[0-9]*_[0-9])"
        + @"(?<name>|[^_]*?\p{L}.*?)(?<late>_LATE|_late)?_(?<user>[0-9]+)_(?<attachment>[0-9]{1,18})_(?<file>.+)$")]
    private static partial Regex Naming();

    /// <summary>A file under Canvas's name for it, what that name says, and the file under its own.</summary>
    private sealed record Attachment(InputFile Source, Student Account, long Number, bool IsLate, InputFile File);
}
