using System.IO.Enumeration;
using Xv6.Course.Files;
using Xv6.Course.Results;
using Xv6.Hosting;

namespace Xv6.Course.Archives;

/// <summary>Lists a folder as if it were an archive.</summary>
internal static class FolderReader
{
    private static readonly EnumerationOptions Everything =
        new() { RecurseSubdirectories = true, AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <summary>
    /// Every file below the folder but tools' metadata and the grader's own output. No link is followed.
    /// </summary>
    public static IReadOnlyList<InputFile> List(string directory)
    {
        if (!Directory.Exists(directory))
        {
            throw new InputException($"There is no folder '{directory}'.");
        }

        var root = Path.GetFullPath(directory);
        var walk = new FileSystemEnumerable<InputFile>(
            root,
            (ref entry) => Describe(Path.GetRelativePath(root, entry.ToFullPath()), entry.ToFileSystemInfo()),
            Everything)
        {
            ShouldRecursePredicate = (ref entry) =>
                !IsLink(entry.Attributes) && (IsWanted(ref entry) || IsLoneRepository(ref entry)),
            ShouldIncludePredicate = (ref entry) =>
                (IsLink(entry.Attributes) || !entry.IsDirectory || !Directory.Exists(entry.ToFullPath()))
                && IsWanted(ref entry),
        };
        try
        {
            var entries = walk.Take(UploadLimits.ClassFiles + 1).ToList();
            UploadLimits.RequireCount(entries.Count, UploadLimits.ClassFiles, $"files in '{directory}'");
            return
            [
                .. GitFolders.Collapse([.. entries.OrderBy(entry => entry.Path, StringComparer.Ordinal)])
                    .Where(entry => !FileKinds.IsToolMetadata(entry.Path))
                    .OrderBy(entry => entry.Path, StringComparer.Ordinal),
            ];
        }
        catch (UnauthorizedAccessException e)
        {
            throw new InputException($"Cannot read all of '{directory}': {e.Message}", e);
        }
    }

    /// <summary>A file that the user named, so that a link to it is followed.</summary>
    public static InputFile Describe(string file) => Describe(
        Path.GetFileName(file),
        File.ResolveLinkTarget(file, returnFinalTarget: true) is { Exists: true } target ? target : new FileInfo(file));

    private static InputFile Describe(string name, FileSystemInfo info)
    {
        var path = info.FullName;
        var isLink = info.LinkTarget is not null;
        if (!isLink && !info.Exists)
        {
            // .NET lists such a name, but cannot find it again.
            return new InputFile(name, 0, isLink, _ => { })
            {
                Fault = $"The name of '{name}' is not UTF-8. Rename it.",
            };
        }

        var size = isLink ? 0 : ((FileInfo)info).Length;
        return new InputFile(name, size, isLink, destination => Copy(path, size, destination))
        {
            ReadLinkTarget = isLink ? () => info.LinkTarget : null,
            Modified = info.LastWriteTimeUtc,
            Executable = info.UnixFileMode.HasFlag(UnixFileMode.UserExecute),
        };
    }

    private static void Copy(string path, long size, Stream destination)
    {
        // Pipes and devices have no size, and opening one could block for ever.
        if (size > 0)
        {
            using var source = File.OpenRead(path);
            source.CopyAtMost(destination, size);
        }
    }

    private static bool IsLink(FileAttributes attributes) => attributes.HasFlag(FileAttributes.ReparsePoint);

    private static bool IsLoneRepository(ref FileSystemEntry entry) =>
        entry.FileName is ".git"
        && !Directory.EnumerateFileSystemEntries(entry.Directory.ToString())
            .Any(path => GitFolders.MayBeWork(Path.GetFileName(path)));

    private static bool IsWanted(ref FileSystemEntry entry) =>
        !FileKinds.IsToolMetadata(entry.FileName.ToString()) && !OutputFolder.Owns(entry.ToFullPath());
}
