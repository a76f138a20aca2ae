using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Patches;
using Xv6.Course.Results;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Toolchain.Targets;

namespace Xv6.Course.Handouts;

/// <summary>Keeps each handout that has been given out, since students' patches against it must still apply.</summary>
/// <remarks>
/// Each is a tar.gz named NUMBER-ID.tar.gz, where the number gives the order of release and the id is
/// <see cref="FileTree.Id"/>. It holds no date or owner, so the same tree always gives the same file.
/// </remarks>
internal static class ReleasedHandouts
{
    private const string Extension = ".tar.gz";

    /// <summary>The assignment's present handout, and every earlier one that its students may have.</summary>
    public static KnownBases BasesOf(Assignment assignment, Target? target = null)
    {
        var earlier = ReadAll(assignment.ReleasedHandouts).ToList();
        if (assignment.Handout is TreeRecipe.Derived { Origin: TreeOrigin.Kernel } recipe)
        {
            // Every assignment on our kernel has been given out as the default assignment's handout.
            var kernels = ReadAll(Path.Combine(AssignmentFolders.Default, "released")).ToList();
            if (recipe.PatchPath is { } path && File.Exists(path))
            {
                var patch = PatchReader.Read([File.ReadAllBytes(path)]);
                earlier.AddRange(kernels.Select(kernel => PatchApplier.Try(patch, kernel, CancellationToken.None))
                    .Where(attempt => attempt.Complaint is null).Select(attempt => attempt.Work.Tree));
            }

            earlier.AddRange(kernels);
        }

        var present = Handout.Files(assignment, solution: false, target);
        var own = Target.For(present.Has);
        var others = assignment.Handout is TreeRecipe.Derived ? assignment.Architectures.Except([own]).ToList() : [];
        return new(present, earlier.FindAll(tree => Target.For(tree.Has) == own))
        {
            ForOtherArchitectures =
            [
                .. others.Select(other => Handout.Files(assignment, solution: false, other))
                    .Concat(earlier.Where(tree => others.Contains(Target.For(tree.Has)))).DistinctBy(tree => tree.Id()),
            ],
        };
    }

    /// <summary>Adds a tree to the folder, unless it is there.</summary>
    /// <returns>The file that holds it, and whether that is new.</returns>
    public static (string Path, bool IsNew) Record(string folder, FileTree tree)
    {
        var files = List(folder);
        if (files.Find(file => Read(file).Id() == tree.Id()) is { } recorded)
        {
            return (recorded, false);
        }

        var path = Path.Combine(folder, $"{files.Select(Number).DefaultIfEmpty().Max() + 1}-{tree.Id()}{Extension}");
        try
        {
            Directory.CreateDirectory(folder);
            AtomicFile.Write(path, stream => Pack(tree, stream));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"Cannot write to {folder}. Give --assignment a copy of the assignment that you can change.", e);
        }

        return (path, true);
    }

    private static IEnumerable<FileTree> ReadAll(string folder) => List(folder).Select(Read);

    /// <summary>Newest first.</summary>
    private static List<string> List(string folder)
    {
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*" + Extension) : [];
        return
        [
            .. files.Where(path => !FileKinds.IsToolMetadata(Path.GetFileName(path)))
                .OrderByDescending(Number).ThenBy(path => path, StringComparer.Ordinal),
        ];
    }

    private static int Number(string path) =>
        int.TryParse(Path.GetFileName(path).Split('-')[0], CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static FileTree Read(string path)
    {
        try
        {
            using var archive = UploadArchive.Open(FolderReader.Describe(path)) ?? throw UploadArchive.Damaged(path);
            var tree = archive.Entries.Aggregate(
                FileTree.Empty, (read, file) => read.With(file.Path, file.Read(), file.Executable == true));
            return path.EndsWith(tree.Id() + Extension, StringComparison.Ordinal)
                ? tree
                : throw UploadArchive.Damaged(path);
        }
        catch (InputException e)
        {
            throw new InputException(
                $"The released handout {path} is damaged, or xv6 did not record it. Restore it, or delete it and "
                    + "record its tree with xv6 handout DIR --record.",
                e);
        }
    }

    private static void Pack(FileTree tree, Stream destination)
    {
        using var gzip = new GZipStream(destination, CompressionLevel.SmallestSize, leaveOpen: true);
        using var tar = new TarWriter(gzip);
        foreach (var path in tree.Paths)
        {
            var file = tree[path]!;
            tar.WriteEntry(new GnuTarEntry(TarEntryType.RegularFile, path)
            {
                DataStream = new MemoryStream(file.Content),
                Mode = (UnixFileMode)Convert.ToInt32(file.Executable ? "755" : "644", 8),
                ModificationTime = DateTimeOffset.UnixEpoch,
            });
        }
    }
}
