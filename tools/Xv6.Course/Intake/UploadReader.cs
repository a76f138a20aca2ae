using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Course.Patches;
using Xv6.Hosting;

namespace Xv6.Course.Intake;

/// <summary>Turns the files of one upload, whatever their form, into the tree that is to be graded.</summary>
internal sealed class UploadReader(FileTree original, CancellationToken cancellation)
{
    /// <exception cref="InputException">The upload is rejected, for the reason given.</exception>
    public StudentWork Read(IReadOnlyList<InputFile> files)
    {
        var work = Read(files, depth: 0);
        work.Tree.RequireWritable();
        return work;
    }

    private StudentWork Read(IReadOnlyList<InputFile> files, int depth)
    {
        UploadLimits.RequireCount(files.Count, UploadLimits.UploadFiles, "files in the upload");
        var bytes = files.Sum(file => Math.Min(file.Size, UploadLimits.UploadBytes + 1));
        UploadLimits.RequireBytes(bytes, UploadLimits.UploadBytes, "The upload, unpacked,");
        if (files.FirstOrDefault(file => TreePath.Leaves(file.Path)) is { Fault: { } fault })
        {
            throw new InputException(fault);
        }

        var roots = TreeFinder.Roots(files, original);
        var loose = files.Where(file => !roots.Any(root => TreePath.IsUnder(file.Path, root))).ToList();
        if (loose.FirstOrDefault(file => file.Fault is not null) is { Fault: { } link })
        {
            throw new InputException(link);
        }

        var archives = loose.FindAll(file => UploadArchive.IsNamedAsOne(file.Name));
        var patches = loose.FindAll(
            file => (roots.Count + archives.Count == 0 || PatchFiles.IsNamedAsWork(file)) && PatchFiles.IsOne(file));
        if (patches.Count == 0 && roots.Count > 0)
        {
            var handedIn = files.Except(loose).Where(
                file => PatchFiles.IsNamedAsOne(file.Name) && UploadName.OfFile(file.Name).Students.Count > 0);
            return ReadTree(files, roots)
                .Noting("Not graded, since it lies outside the tree", Paths(loose))
                .Noting("Not graded, since the tree round it was", Paths(handedIn));
        }

        var chosen = patches.Count > 0 ? PatchFiles.Choose(patches)
            : archives.Count > 0 ? PatchFiles.Choose(archives)
            : files.Count == 1 ? files
            : throw new InputException(files.Count == 0
                ? "The upload is empty."
                : $"The upload holds neither a patch nor an xv6 tree with a Makefile, only {ShortList.Of(Paths(files))}.");
        var work = chosen is [var only] ? ReadFile(only, depth) : ReadSeries(chosen);
        return work.Noting($"Graded {ShortList.Of(Paths(chosen))}, and not", roots.Concat(Paths(loose.Except(chosen))));
    }

    private StudentWork ReadFile(InputFile file, int depth)
    {
        using var archive = UploadArchive.Open(file);
        if (archive is null)
        {
            return ReadSeries([file]);
        }

        UploadLimits.RequireCount(depth + 1, UploadLimits.Nesting, "archives inside one another");
        return Read(archive.Entries, depth + 1);
    }

    private StudentWork ReadSeries(IReadOnlyList<InputFile> patches)
    {
        UploadLimits.RequireBytes(patches.Sum(patch => patch.Size), UploadLimits.PatchBytes, "The patch");
        return PatchApplier.Apply([.. patches.Select(patch => patch.Read())], original, cancellation);
    }

    private StudentWork ReadTree(IReadOnlyList<InputFile> files, List<string> roots)
    {
        // A copy of the base often comes along, since it is what the work was compared with.
        var changed = roots.Count == 1 ? roots : roots.FindAll(root => TreeAt(root).Differences(original).Any());
        if (changed.Count > 1)
        {
            throw new InputException($"The upload holds several xv6 trees: {ShortList.Of(changed)}. Hand in only one.");
        }

        var tree = TreeAt(changed.Count == 1 ? changed[0] : roots[0]);
        var shared = tree.Paths.Count(original.Has);
        if (shared * 2 < original.Count && shared * 2 > tree.Count && !tree.Has("kernel/main.c") && !tree.Has("main.c"))
        {
            throw new InputException(
                $"The upload holds only {shared} of the base's {original.Count} files. "
                + "Hand in a patch or the whole tree.");
        }

        return new StudentWork(tree, tree.Differences(original).Any() ? [] : ["The tree is the base, unchanged."]);

        FileTree TreeAt(string root) => TreeReader.Read(files.Inside(root), original);
    }

    private static IEnumerable<string> Paths(IEnumerable<InputFile> files) => files.Select(file => file.Path);
}
