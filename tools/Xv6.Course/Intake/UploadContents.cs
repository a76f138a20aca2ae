using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Intake;

/// <summary>What a look through an upload tells before it is graded. Its archives are opened only if need be.</summary>
internal sealed class UploadContents(IReadOnlyList<InputFile> files, KnownBases bases)
{
    private const int MostArchives = 3;

    private bool? hasWork;

    /// <summary>False when nothing in it could be graded, such as a report alone.</summary>
    public bool HasWork => hasWork ??=
        HoldsWork([.. files.Except(Archives)]) || Archives.Any(file => Peek(file, HoldsWork, unreadable: true));

    private IEnumerable<InputFile> Archives =>
        files.Where(file => UploadArchive.HasArchiveName(file.Name)).Take(MostArchives);

    /// <summary>The name of its patch, its archive, its top folder or its report, if one lists students.</summary>
    public UploadName? FindName() => NameAmong(files)
        ?? Archives.Select(file => Peek(file, NameAmong, unreadable: null)).FirstOrDefault(name => name is not null);

    private bool HoldsWork(IReadOnlyList<InputFile> entries) =>
        TreeFinder.Roots(entries, bases).Count > 0
        || ChangedFiles.AreAmong(entries, bases)
        || entries.Any(PatchFiles.MayBeWork);

    private static UploadName? NameAmong(IReadOnlyList<InputFile> files)
    {
        var named = files.Select(file => (File: file, Name: UploadName.OfFile(file.Name)))
            .Where(pair => pair.Name.Students.Count > 0).Take(UploadLimits.SourceFiles).ToList();
        var ofWork = named.Where(pair => PatchFiles.MayBeWork(pair.File)).Select(pair => pair.Name);
        var ofFolders = files.Where(file => file.Path.Contains('/')).Select(file => file.Path.Split('/')[0])
            .Distinct().Select(UploadName.OfFolder).Where(name => name.Students.Count > 0);

        // Not 20240301_101500.jpg, nor the task sheet, os132.pdf.
        var ofReports = named.Where(pair => pair.Name.Students.Count > 1 && IsReport(pair.File.Path))
            .Select(pair => pair.Name);
        return ofWork.Concat(ofFolders).Concat(ofReports).FirstOrDefault();
    }

    private static bool IsReport(string path) => !path.Contains('/')
        && Path.GetExtension(path).ToLowerInvariant() is ".pdf" or ".txt" or ".md" or ".doc" or ".docx" or ".odt";

    private static T Peek<T>(InputFile file, Func<IReadOnlyList<InputFile>, T> look, T unreadable)
    {
        try
        {
            using var archive = UploadArchive.Open(file);
            return archive is null ? unreadable : look(archive.Entries);
        }
        catch (Exception e) when (e is InputException or UnauthorizedAccessException)
        {
            // The reason is reported when the upload's turn comes.
            return unreadable;
        }
    }
}
