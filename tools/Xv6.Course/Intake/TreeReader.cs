using Xv6.Course.Archives;
using Xv6.Course.Files;

namespace Xv6.Course.Intake;

/// <summary>Reads the sources of a tree, without its build products.</summary>
internal static class TreeReader
{
    /// <summary>Reads a tree of the course's own, such as a base, which keeps its large files if it has room.</summary>
    public static FileTree Read(string directory) =>
        Read(FolderReader.List(directory), FileTree.Empty, UploadLimits.SourceBytes).Tree;

    /// <summary>Reads a student's tree, and finds the base that it comes from.</summary>
    /// <param name="entries">With paths relative to the tree's root.</param>
    /// <param name="bases">None of the files of the one that it comes from is left out.</param>
    public static StudentWork Read(IReadOnlyList<InputFile> entries, KnownBases bases)
    {
        var work = Read(entries, bases.Present, UploadLimits.UnusedFileBytes);
        var nearest = bases.NearestTo(work.Tree);
        return nearest == work.Base ? work : Read(entries, nearest, UploadLimits.UnusedFileBytes);
    }

    private static StudentWork Read(IReadOnlyList<InputFile> entries, FileTree original, long largestUnused)
    {
        var paths = entries.Select(entry => entry.Path).ToHashSet();
        var byIsLink = entries
            .Where(entry => original.Has(entry.Path) || !FileKinds.IsIgnored(entry.Path, paths.Contains))
            .ToLookup(entry => entry.IsLink);
        var files = byIsLink[false].ToList();
        var inputs = BuildInputs.Of(files, original);
        var unused = files.FindAll(file => !inputs.MayInclude(file.Path));
        var badlyNamed = unused.FindAll(file => file.Fault is not null || !TreePath.CanBeStored(file.Path));
        var bulk = unused.FindAll(file => file.Size > largestUnused);
        if (!IsWithinLimits([.. files.Except(bulk)]))
        {
            bulk = unused;
        }

        var work = new StudentWork(original, ReadFiles([.. files.Except(bulk).Except(badlyNamed)], original))
            .WithNote("Left out, since it is bulky and the build does not use it", bulk.Select(file => file.Path))
            .WithNote("Left out, since its name cannot be stored", badlyNamed.Except(bulk).Select(file => file.Path));
        var links = byIsLink[true].DistinctBy(link => link.Path);
        return LinkResolver.Resolve(work, links.ToDictionary(link => link.Path, link => link.ReadLinkTarget?.Invoke()));
    }

    private static bool IsWithinLimits(List<InputFile> files) =>
        files.Count <= UploadLimits.SourceFiles && TotalSize(files) <= UploadLimits.SourceBytes;

    private static long TotalSize(List<InputFile> files) =>
        files.Sum(file => Math.Min(file.Size, UploadLimits.SourceBytes + 1));

    private static FileTree ReadFiles(List<InputFile> files, FileTree original)
    {
        UploadLimits.RequireCount(files.Count, UploadLimits.SourceFiles, "source files");
        UploadLimits.RequireBytes(TotalSize(files), UploadLimits.SourceBytes, "The size of the sources");
        var tree = FileTree.Empty;
        foreach (var file in files)
        {
            var content = file.Read();
            if (original.Has(file.Path) || !FileKinds.IsProgram(content))
            {
                // Most archives made on Windows have no run bits.
                var executable = file.Executable ?? original[file.Path]?.Executable ?? FileTree.IsScript(content);
                tree = tree.With(file.Path, content, executable);
            }
        }

        return tree;
    }
}
