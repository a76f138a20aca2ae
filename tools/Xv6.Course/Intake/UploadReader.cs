using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Course.Patches;
using Xv6.Hosting;

namespace Xv6.Course.Intake;

/// <summary>Turns the files of one upload, whatever their form, into the tree that is to be graded.</summary>
internal sealed class UploadReader(KnownBases bases, CancellationToken cancellation)
{
    /// <returns>One tree, or one for each base if a patch fits several equally well.</returns>
    /// <exception cref="InputException">The upload is rejected, for the reason given.</exception>
    public IReadOnlyList<StudentWork> Read(IReadOnlyList<InputFile> files)
    {
        var candidates = Read(files, depth: 0);
        foreach (var work in candidates)
        {
            work.Tree.RequireWritable();
        }

        return [.. candidates.Select(bases.NoteIfEarlier)];
    }

    private IReadOnlyList<StudentWork> Read(IReadOnlyList<InputFile> files, int depth)
    {
        UploadLimits.RequireCount(files.Count, UploadLimits.UploadFiles, "files in the upload");
        var bytes = files.Sum(file => Math.Min(file.Size, UploadLimits.UploadBytes + 1));
        UploadLimits.RequireBytes(bytes, UploadLimits.UploadBytes, "The upload, unpacked,");
        if (files.FirstOrDefault(file => TreePath.Leaves(file.Path)) is { Fault: { } fault })
        {
            throw new InputException(fault);
        }

        var roots = TreeFinder.Roots(files, bases);
        var loose = files.Where(file => !roots.Any(root => TreePath.IsUnder(file.Path, root))).ToList();
        var archives = loose.FindAll(file => !file.IsLink && UploadArchive.HasArchiveName(file.Name));
        var patches = loose.FindAll(file =>
            !file.IsLink
            && (roots.Count + archives.Count == 0 || PatchFiles.IsNamedAsWork(file))
            && PatchFiles.IsPatch(file));
        if (patches.Count == 0 && roots.Count > 0)
        {
            var handedIn = files.Except(loose).Where(
                file => PatchFiles.HasPatchName(file.Name) && UploadName.OfFile(file.Name).Students.Count > 0);
            var work = ReadTree(files, roots)
                .WithNote("Not graded, since it lies outside the tree", Paths(loose))
                .WithNote("Not graded, since the tree round it was", Paths(handedIn));
            return [work];
        }

        var chosen = patches.Count > 0 ? PatchFiles.Choose(patches)
            : archives.Count > 0 ? PatchFiles.Choose(archives)
            : files.Count == 1 ? files
            : throw WrongFiles.NoWork(files);
        var others = roots.Concat(Paths(loose.Except(chosen))).ToList();
        var read = chosen is [var only] ? ReadFile(only, depth) : ReadSeries(chosen);
        return [.. read.Select(work => work.WithNote($"Graded {ShortList.Of(Paths(chosen))}, and not", others))];
    }

    private IReadOnlyList<StudentWork> ReadFile(InputFile file, int depth)
    {
        using var archive = UploadArchive.Open(file);
        if (archive is null)
        {
            return ReadSeries([file]);
        }

        UploadLimits.RequireCount(depth + 1, UploadLimits.Nesting, "archives inside one another");
        WrongFiles.Refuse(file.Name, archive.Entries);
        var read = Read(archive.Entries, depth + 1);
        return archive.IsRepository
            ? [.. read.Select(work => work.WithNote($"Graded the commit that is HEAD in {file.Name}."))]
            : read;
    }

    private IReadOnlyList<StudentWork> ReadSeries(IReadOnlyList<InputFile> files)
    {
        foreach (var file in files)
        {
            WrongFiles.Refuse(file);
        }

        UploadLimits.RequireBytes(files.Sum(file => file.Size), UploadLimits.PatchBytes, "The patch");
        return BaseChooser.Apply(PatchReader.Read([.. files.Select(file => file.Read())]), bases, cancellation);
    }

    private StudentWork ReadTree(IReadOnlyList<InputFile> files, List<string> roots)
    {
        // A copy of the base often comes along, since it is what the work was compared with.
        var changed = roots.Count == 1 ? roots : roots.FindAll(root => !bases.Includes(WorkAt(root).Tree));
        if (changed.Count > 1)
        {
            throw new InputException($"The upload holds several xv6 trees: {ShortList.Of(changed)}. Hand in only one.");
        }

        var work = WorkAt(changed.Count == 1 ? changed[0] : roots[0]);
        var (original, tree) = work;
        var shared = tree.Paths.Count(original.Has);
        var hasMain = tree.Has("kernel/main.c") || tree.Has("main.c");
        if (shared * 2 < original.Count && shared * 2 > tree.Count && !hasMain)
        {
            throw new InputException(
                $"The upload holds only {shared} of the base's {original.Count} files. "
                + "Hand in a patch or the whole tree.");
        }

        return tree.Differences(original).Any() ? work : work.WithNote("The tree is the base, unchanged.");

        StudentWork WorkAt(string root) => TreeReader.Read(files.Inside(root), bases);
    }

    private static IEnumerable<string> Paths(IEnumerable<InputFile> files) => files.Select(file => file.Path);
}
