using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Grading.Results;

namespace Xv6.Course.Downloads;

/// <summary>Canvas's "Download submissions": a file for each attachment, all in one folder.</summary>
/// <remarks>
/// Students' own names, such as task_1_111_222.patch, fit Canvas's naming too. So no single name decides, but the
/// folder as a whole: Canvas names every file, and its names tell the uploaders apart, whereas students all begin with
/// the same few words.
/// </remarks>
internal static class CanvasDownload
{
    /// <summary>The account that "Student View" hands in with: "Student, Test".</summary>
    private const string TestStudent = "studenttest";

    /// <summary>With fewer uploaders than this, their names may differ by chance.</summary>
    private const int UploadersForCertainty = 4;

    public static void Take(UploadSorter sorter)
    {
        // A tree's own files are never the platform's, whatever they are called.
        var trees = TreeFinder.Roots([.. sorter.Unsorted], sorter.Bases);
        var attachments = sorter.Unsorted
            .Where(file => !trees.Exists(root => TreePath.IsUnder(file.Path, root)))
            .GroupBy(file => TreePath.Folder(file.Path))
            .SelectMany(folder => Attachments([.. folder]))
            .ToDictionary(attachment => attachment.Source);
        var uploaders = attachments.Values.DistinctBy(file => file.Account).Count();

        // Each file is an upload of its own, but for changed sources and the members of a series of patches.
        var uploads = sorter.Take(attachments.GetValueOrDefault)
            .Select(file => file.Parsed)
            .GroupBy(file => (file.Account.Id, file.Account.Name, Piece(file)));
        sorter.Uploads.AddRange(uploads.Select(files => ToUpload([.. files], uploaders, sorter.Bases)));

        static string Piece(Attachment file) =>
            ChangedFiles.IsSource(file.File) ? "/sources"
            : PatchFiles.IsOfSeries(file.File) ? "/series"
            : file.Source.Path;
    }

    private static Upload ToUpload(List<Attachment> files, int uploaders, KnownBases bases)
    {
        var last = files.MaxBy(file => file.Name.Sequence)!;
        var name = last.Name;
        var account = last.Account;
        var upload = Upload.ByAccount(
            last.Source.Path, [.. files.Select(file => file.File)], account.Label, [account], bases);
        upload = upload with { Sequence = name.Sequence };
        if (name.IsLate)
        {
            upload = upload.Flagged("Canvas marks it late.");
        }

        if (account.Name == TestStudent)
        {
            // Staff may try the assignment with a real pair's file, which must not replace the pair's own.
            upload = upload.WithoutNamedStudents().Flagged("It is from Canvas's test student, and is nobody's work.");
        }

        var mayBeOwnName = name.ReadsAsTaskAndPair || (uploaders == 1 && name.HasEqualNumbers && !name.IsLate);
        if (mayBeOwnName && uploaders < UploadersForCertainty)
        {
            upload = upload.Flagged(
                $"Its name is read as Canvas's, for user {account.Id}, but the numbers in it may be students' ids. "
                + "If they are, rename it to the ids alone.");
        }

        return upload;
    }

    /// <summary>The files that Canvas has named. None if the folder is not a download.</summary>
    private static List<Attachment> Attachments(List<InputFile> folder)
    {
        var fitting = folder
            .Select(file => (File: file, Readings: CanvasFileName.Readings(file.Name)))
            .Where(file => file.Readings.Count > 0)
            .ToList();
        var clear = fitting.Where(file => file.Readings.Count == 1).Select(file => file.Readings[0]).ToList();
        var usual = clear.OrderBy(name => name.Sequence).ElementAtOrDefault(clear.Count / 2);
        var usersByName = fitting.Select(file => file.Readings[0].Account).Distinct().ToLookup(user => user.Name);
        var found = fitting.ConvertAll(file => new Attachment(
            file.File, Choose(file.Readings, usual, usersByName[file.Readings[0].Account.Name].Count() > 1)));
        var others = folder.Except(found.Select(file => file.Source)).Count(PatchFiles.MayBeWork);
        return others <= found.Count && NamesTellUploadersApart(found) ? found : [];
    }

    /// <summary>
    /// One assignment's attachments have numbers of about one length. Where that does not decide, the first number is
    /// the end of a group's name if it has only one or two digits, or if the word before it begins other names too.
    /// </summary>
    private static CanvasFileName Choose(List<CanvasFileName> readings, CanvasFileName? usual, bool isNameShared)
    {
        if (readings is not [var first, var second])
        {
            return readings[0];
        }

        if (usual is not null && Distance(first) != Distance(second))
        {
            return readings.MinBy(Distance)!;
        }

        var isShort = first.Account.Id.Length <= 2 && usual is not { Account.Id.Length: <= 2 };
        var fits = second.Attachment.Length >= second.Account.Id.Length && !second.IsFollowedByEqualNumber;
        var isNumberedGroup = isShort || (isNameShared && !second.HasEqualNumbers);
        return fits && isNumberedGroup ? second : first;

        int Distance(CanvasFileName name) => Math.Abs(name.Attachment.Length - usual.Attachment.Length);
    }

    private static bool NamesTellUploadersApart(List<Attachment> files)
    {
        var named = files.FindAll(file => !string.IsNullOrEmpty(file.Account.Name));
        var byName = named.GroupBy(file => file.Account.Name).ToList();
        var byUser = named.GroupBy(file => file.Account.Id);
        if (byName.Concat(byUser).Any(same => same.Count() * 2 > files.Count && !AreOneUploaders([.. same])))
        {
            return false;
        }

        // A single uploader has nobody to be told from.
        return byName.Count != 1 || named.Count < files.Count || !named.Exists(file => file.Name.ReadsAsTaskAndPair);
    }

    private static bool AreOneUploaders(List<Attachment> files)
    {
        var teams = files.Select(file => UploadName.OfFile(file.Name.OwnName).Students)
            .Where(ids => ids.Count > 0)
            .ToList();
        return files.DistinctBy(file => file.Account).Count() == 1
            && teams.TrueForAll(ids => ids.Intersect(teams[0]).Any());
    }

    /// <summary>A file under Canvas's name for it, and what that name says.</summary>
    private sealed record Attachment(InputFile Source, CanvasFileName Name)
    {
        public Student Account => Name.Account;

        /// <summary>The file under the name that the student gave it.</summary>
        public InputFile File => Source.Renamed(Name.OwnName);
    }
}
