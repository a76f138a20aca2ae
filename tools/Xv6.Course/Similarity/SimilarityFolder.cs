using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Results;
using Xv6.Course.Rosters;
using Xv6.Hosting;

namespace Xv6.Course.Similarity;

/// <summary>Writes base/FILE and submissions/ID/FILE, which JPlag and MOSS both read.</summary>
/// <remarks>
/// MOSS takes each directory for a program of its own, so kernel/proc.c becomes kernel_proc.c. The names go on its
/// command line, so they hold nothing that a shell would act on.
/// </remarks>
internal static class SimilarityFolder
{
    private const int LongestName = 60;

    /// <param name="folder">Where the sources are to go.</param>
    /// <param name="classPaths">Where they come from. A later run would take copies in there for uploads.</param>
    public static void RequireUsable(string folder, IEnumerable<string> classPaths)
    {
        if (folder == "" || File.Exists(folder)
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new InputException($"'{folder}' is not a new or empty folder. Delete it, or give --out another.");
        }

        if (classPaths.FirstOrDefault(path => TreePath.IsUnder(Prefix(folder), Prefix(path))) is { } around)
        {
            throw new InputException($"'{folder}' lies in the class's folder '{around}'. Give --out one outside it.");
        }

        static string Prefix(string path) => Path.GetFullPath(path).TrimEnd('/') + "/";
    }

    /// <returns>The submissions that were left out.</returns>
    public static IReadOnlyList<SkippedFile> Write(
        string folder, Roster roster, KnownBases bases, CancellationToken cancellation)
    {
        List<SkippedFile> leftOut = [];
        List<FileTree> usedBases = [];
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var upload in roster.Uploads)
        {
            cancellation.ThrowIfCancellationRequested();
            StudentWork work;
            try
            {
                work = new UploadReader(bases, cancellation).Read(upload.Files)[0];
            }
            catch (InputException rejection)
            {
                leftOut.Add(new SkippedFile(upload.Id, rejection.Message));
                continue;
            }

            var changed = Sources(work.Tree, work.Base.Differences(work.Tree)).ToList();
            if (changed.Count == 0)
            {
                leftOut.Add(new SkippedFile(upload.Id, "It changes no C source."));
                continue;
            }

            WriteFiles(Path.Combine(folder, "submissions", UnusedName(upload.Id, "", taken)), changed);
            usedBases = [.. usedBases.Union([work.Base])];
        }

        // A class may mix handouts, and the code of each is nobody's own.
        var shared = usedBases.DefaultIfEmpty(bases.Present).SelectMany(tree => Sources(tree, tree.Paths))
            .DistinctBy(file => (file.Path, Convert.ToBase64String(file.Content)));
        WriteFiles(Path.Combine(folder, "base"), shared);
        return leftOut;
    }

    private static IEnumerable<(string Path, byte[] Content)> Sources(FileTree tree, IEnumerable<string> paths) =>
        paths.Where(path => tree.Has(path) && Path.GetExtension(path) is ".c" or ".h")
            .Select(path => (path, tree[path]!.Content));

    private static void WriteFiles(string folder, IEnumerable<(string Path, byte[] Content)> files)
    {
        Directory.CreateDirectory(folder);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (path, content) in files)
        {
            var extension = Path.GetExtension(path);
            File.WriteAllBytes(Path.Combine(folder, UnusedName(path[..^extension.Length], extension, taken)), content);
        }
    }

    private static string UnusedName(string stem, string extension, HashSet<string> taken)
    {
        var safe = string.Concat(
            stem.Take(LongestName).DefaultIfEmpty('_').Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'));
        return Enumerable.Range(1, taken.Count + 1)
            .Select(number => number == 1 ? safe + extension : $"{safe}.{number}{extension}")
            .First(taken.Add);
    }
}
