using Xv6.Course.Files;

namespace Xv6.Course.Archives;

/// <summary>Finds the git repositories that were handed in without a working tree.</summary>
internal static class GitFolders
{
    private const string Suffix = ".git/";

    /// <summary>
    /// Replaces the files of each such repository with one entry, NAME.git, which can be opened as an archive.
    /// </summary>
    public static IEnumerable<InputFile> Collapse(IReadOnlyList<InputFile> entries)
    {
        var byFolder = entries.ToLookup(entry => GitFolder(entry.Path));
        var others = byFolder[""].Select(entry => entry.Path).Where(MayBeWork).Order(StringComparer.Ordinal).ToList();
        return byFolder.SelectMany(
            files => IsAlone(files.Key) && files.Any(file => file.Path == files.Key + "HEAD")
                ? [Describe(files.Key, [.. files.Select(file => file.Within(files.Key))])]
                : files.AsEnumerable());

        bool IsAlone(string folder)
        {
            if (folder == "" || TreePath.Leaves(folder) || FileKinds.IsToolMetadata(Parent(folder)))
            {
                return false;
            }

            // In ordinal order, what lies inside a folder comes straight after its name.
            var next = ~others.BinarySearch(Parent(folder), StringComparer.Ordinal);
            return !IsHidden(folder) || next < 0 || next == others.Count
                || !TreePath.IsUnder(others[next], Parent(folder));
        }
    }

    /// <summary>Whether a file beside a .git folder makes that mere metadata.</summary>
    public static bool MayBeWork(string path) => !FileKinds.IsToolMetadata(path) && !FileKinds.IsDocument(path);

    private static string GitFolder(string path) =>
        path.IndexOf(Suffix, StringComparison.Ordinal) is >= 0 and var at ? path[..(at + Suffix.Length)] : "";

    private static string Parent(string folder) => TreePath.Folder(folder[..^1]);

    private static bool IsHidden(string folder) => folder == Parent(folder) + Suffix;

    private static InputFile Describe(string folder, List<InputFile> files)
    {
        files.RemoveAll(file => file.Fault is not null);
        var name = IsHidden(folder) ? Parent(folder) + "repository.git" : folder[..^1];
        var size = files.Sum(file => Math.Min(file.Size, UploadLimits.UploadBytes + 1));
        return new InputFile(name, size, isLink: false, destination => files.ForEach(file => file.CopyTo(destination)))
        {
            RepositoryFiles = files,
            Modified = files.Select(file => file.Modified).DefaultIfEmpty().Max(),
        };
    }
}
