using Xv6.Course.Archives;
using Xv6.Course.Downloads;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Results;
using Xv6.Hosting;

namespace Xv6.Course.Rosters;

/// <summary>
/// The uploads that are to be graded, each with an id of its own. They can be read until it is disposed.
/// </summary>
internal sealed class Roster : IDisposable
{
    /// <summary>
    /// A class's tar.gz may unpack to this many times its size. Only a decompression bomb needs more.
    /// </summary>
    private const int MostCompression = 50;

    private readonly List<UploadArchive> archives = [];
    private readonly List<SkippedFile> skipped = [];
    private readonly KnownBases bases;

    private Roster(KnownBases bases) => this.bases = bases;

    /// <summary>In order of id.</summary>
    public IReadOnlyList<Upload> Uploads { get; private set; } = [];

    public IReadOnlyList<SkippedFile> Skipped => [.. skipped.OrderBy(file => file.Path, StringComparer.Ordinal)];

    /// <summary>Finds the uploads in patches, trees, archives, and classes as folders or archives.</summary>
    public static Roster Find(IReadOnlyList<string> paths, KnownBases bases)
    {
        var roster = new Roster(bases);
        try
        {
            var found = roster.FindAll([.. paths.Select(FullPath).Distinct()]);
            roster.Uploads = SubmissionIds.Assign(LatestUploads.Of(SharedNameParts.Remove(found), roster.skipped));
            if (roster.Uploads.Count == 0)
            {
                var others = ShortList.Of(roster.Skipped.Select(file => file.Path));
                throw new InputException(
                    $"There is no patch, archive, xv6 tree or changed file of the base in {string.Join(", ", paths)}"
                    + (others == "" ? "." : $", only {others}."));
            }

            return roster;
        }
        catch
        {
            roster.Dispose();
            throw;
        }
    }

    /// <summary>Takes whatever is at the path as one upload, as an autograder must.</summary>
    public static Roster Single(string path, KnownBases bases)
    {
        var name = Path.GetFileName(FullPath(path));
        var upload = File.Exists(path)
            ? Upload.OfFile(name, FolderReader.Describe(path), bases)
            : Upload.ByName(name, FolderReader.List(path), UploadName.OfFolder(name), bases);
        return new Roster(bases) { Uploads = [upload] };
    }

    /// <summary>Refuses a path that does not exist. It can be called before the base is ready.</summary>
    public static void RequirePaths(IEnumerable<string> paths) => _ = paths.Select(FullPath).ToList();

    public void Dispose() => archives.ForEach(archive => archive.Dispose());

    private static string FullPath(string path) => Path.Exists(path)
        ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))
        : throw new InputException($"There is no file or folder '{path}'.");

    /// <summary>A wildcard may have listed the files of one download, so the paths are first sorted together.</summary>
    private List<Upload> FindAll(List<string> paths)
    {
        var shared = paths.Select(TreePath.Folder).Aggregate(TreePath.CommonFolder);
        var pieces = paths.ToDictionary(path => path, path => AsPartOfDownload(path, path[shared.Length..]));
        var sorter = UploadSorter.SortByPlatform([.. pieces.Values.SelectMany(files => files)], bases);
        var rest = paths.Where(path => pieces[path] is [] || pieces[path].Exists(sorter.Unsorted.Contains));

        // Sources that are named one by one are the changed files of the folder that they lie in.
        var sources = rest.Where(path => pieces[path] is [var file] && File.Exists(path) && ChangedFiles.IsSource(file))
            .GroupBy(path => ChangedFiles.RootOf(path, bases.Present))
            .Where(own => paths.Count > 1 && ChangedFiles.AreAmong(own.SelectMany(path => pieces[path]), bases))
            .ToList();
        return
        [
            .. sorter.Uploads,
            .. sources.Select(OfSources),
            .. rest.Except(sources.SelectMany(own => own)).SelectMany(path => Find(path, qualify: paths.Count > 1)),
        ];

        Upload OfSources(IGrouping<string, string> own)
        {
            var name = TreePath.Name(own.Key.TrimEnd('/')) is { Length: > 0 } folder ? folder : "files";
            var files = own.Select(path => FolderReader.Describe(path).Renamed(path[own.Key.Length..]));
            return Upload.ByName(name, [.. files], UploadName.OfFolder(name), bases);
        }

        static List<InputFile> AsPartOfDownload(string path, string name) =>
            !Directory.Exists(path) ? [FolderReader.Describe(path).Renamed(name)]
            : MoodleDownload.IsStudentsFolder(Path.GetFileName(path))
                ? [.. FolderReader.List(path).Select(file => file.Renamed($"{name}/{file.Path}"))]
            : [];
    }

    /// <param name="path">One of the user's, in full.</param>
    /// <param name="qualify">Whether there are others, from which its files must be told apart.</param>
    private List<Upload> Find(string path, bool qualify)
    {
        var name = Path.GetFileName(path);
        var folder = qualify ? Path.GetFileName(Path.GetDirectoryName(path)) + "/" : "";
        if (Directory.Exists(path))
        {
            return Accept(UploadSorter.Sort(name, FolderReader.List(path), bases));
        }

        var file = FolderReader.Describe(path);
        return OpenClass(path, file) is { } sorter
            ? Accept(sorter)
            : [Upload.OfFile(folder + name, file, bases)];

        List<Upload> Accept(UploadSorter sorter)
        {
            skipped.AddRange(sorter.Skipped.Select(stray => stray with { Path = Qualified(stray.Path) }));
            return sorter.Uploads.ConvertAll(upload => upload with { Source = Qualified(upload.Source) });
        }

        string Qualified(string source) => source == name ? folder + name : qualify ? $"{name}/{source}" : source;
    }

    /// <summary>The class that the file holds, or null if it is one upload.</summary>
    private UploadSorter? OpenClass(string path, InputFile file)
    {
        UploadArchive? archive;
        try
        {
            var unpacked = Math.Min(file.Size * MostCompression, UploadLimits.ClassBytes);
            var mostBytes = Math.Max(UploadLimits.UploadBytes, unpacked);
            archive = file.Size == 0
                ? null
                : UploadArchive.Open(File.OpenRead(path), file.Name, UploadLimits.ClassFiles, mostBytes);
        }
        catch (Exception e) when (e is InputException or UnauthorizedAccessException)
        {
            // It may well be one pair's, so it is rejected as an upload and the other paths are still graded.
            return null;
        }

        if (archive is null)
        {
            return null;
        }

        var sorter = UploadSorter.Sort(UploadArchive.Stem(file.Name), archive.Entries, bases);
        if (!IsClass(sorter.Uploads, UploadName.OfFile(file.Name)))
        {
            archive.Dispose();
            return null;
        }

        archives.Add(archive);
        return sorter;
    }

    /// <summary>One pair's archive may hold their patch, their tree and a copy of the base.</summary>
    private bool IsClass(List<Upload> uploads, UploadName name)
    {
        if (uploads.Exists(upload => upload.Accounts.Count > 0)
            || uploads.Select(upload => upload.Name.Team).OfType<string>().Distinct().Count() > 1)
        {
            return true;
        }

        var isTree = uploads.Where(upload => upload.HasWork).ToLookup(upload => upload.Files.Count > 1);
        return name.Team is null
            && (isTree[false].Count() > 1 || TreeChanges.AreSeveral(isTree[true].Select(tree => tree.Files), bases));
    }
}
