using Xv6.Grading.Intake;
using Xv6.Grading.Intake.Archives;
using Xv6.Hosting;

namespace Xv6.Grading.Classes;

/// <summary>Looks through an upload for the name that lists its students.</summary>
internal static class UploadNames
{
    /// <summary>The name of its patch, its archive or its top folder, or of one of those inside its archive.</summary>
    public static UploadName? Inside(IReadOnlyList<Entry> files) =>
        Among(files) ?? files.Where(file => Archive.IsNamedAsOne(file.Name)).Take(2).Select(Peek).FirstOrDefault();

    private static UploadName? Among(IReadOnlyList<Entry> files)
    {
        var ofFiles = files
            .Where(file => UploadName.OfFile(file.Name).Students.Count > 0 && !Clutter.IsSource(file.Name))
            .Take(Limits.SourceFiles)
            .Where(file => !file.Path.Contains('/') || PatchFiles.MayBeWork(file))
            .OrderByDescending(PatchFiles.MayBeWork)
            .Select(file => UploadName.OfFile(file.Name));
        var ofFolders = files
            .Select(file => file.Path.Split('/'))
            .Where(parts => parts.Length > 1)
            .Select(parts => parts[0])
            .Distinct()
            .Select(UploadName.OfFolder);
        return ofFiles.Concat(ofFolders).FirstOrDefault(name => name.Students.Count > 0);
    }

    private static UploadName? Peek(Entry file)
    {
        if (file.Size > Limits.UploadBytes)
        {
            return null;
        }

        try
        {
            using var spool = Streams.CreateSpool();
            file.CopyTo(spool);
            using var archive = Archive.Open(spool, file.Name, Limits.UploadFiles, Limits.UploadBytes);
            return archive is null ? null : Among(archive.Entries);
        }
        catch (InputException)
        {
            // The upload is rejected, with the reason, when its turn comes.
            return null;
        }
    }
}
