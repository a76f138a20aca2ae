using Xv6.Course.Archives;
using Xv6.Course.Files;

namespace Xv6.Course.Intake;

/// <summary>Reads the sources of a tree.</summary>
internal static class TreeReader
{
    /// <summary>Reads a tree from a folder.</summary>
    /// <param name="directory">The tree's root.</param>
    /// <param name="original">The base that it was made from, if any, none of whose files counts as clutter.</param>
    public static FileTree Read(string directory, FileTree? original = null) =>
        Read(FolderReader.List(directory), original ?? FileTree.Empty);

    /// <summary>Reads a tree from entries whose paths are relative to its root.</summary>
    public static FileTree Read(IReadOnlyList<InputFile> entries, FileTree original)
    {
        var paths = entries.Select(entry => entry.Path).ToHashSet();
        var sources = entries.Where(entry => original.Has(entry.Path) || !FileKinds.IsIgnored(entry.Path, paths.Contains))
            .ToList();
        UploadLimits.RequireCount(sources.Count, UploadLimits.SourceFiles, "source files");
        UploadLimits.RequireBytes(sources.Sum(entry => entry.Size), UploadLimits.SourceBytes, "The size of the sources");

        var tree = FileTree.Empty;
        foreach (var entry in sources)
        {
            var content = entry.Read();
            if (original.Has(entry.Path) || !FileKinds.IsProgram(content))
            {
                // Most archives made on Windows have no run bits.
                var executable = entry.Executable ?? original[entry.Path]?.Executable ?? FileTree.IsScript(content);
                tree = tree.With(entry.Path, content, executable);
            }
        }

        return tree;
    }
}
