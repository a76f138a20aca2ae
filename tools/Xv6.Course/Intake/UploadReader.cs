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

        if (TreeFinder.Named(files, bases) is [_, ..] named)
        {
            return ReadNamed(files, named);
        }

        var roots = TreeFinder.Roots(files, bases);
        var loose = files.Outside(roots);
        var archives = loose.FindAll(file => !file.IsLink && UploadArchive.HasArchiveName(file.Name));
        var patches = loose.FindAll(file =>
            !file.IsLink
            && (roots.Count + archives.Count == 0 || PatchFiles.IsNamedAsWork(file))
            && PatchFiles.IsPatch(file));
        var hasSources = roots.Count > 0 || ChangedFiles.AreAmong(files.Where(IsNoPatch), bases);
        if (patches.Count == 0 && hasSources && (roots.Count > 0 || !archives.Exists(HoldsWork)))
        {
            // A tree at the top of the upload may be the named folder itself.
            var elsewhere = bases.TreeFolder is null ? [] : roots.FindAll(root => root != "");
            var flag = $"The upload has no folder {bases.TreeFolder}, so the work was looked for in";
            return [.. TreeChooser.Read(files, bases).Select(work => work.WithFlag(flag, elsewhere))];
        }

        var chosen = patches.Count > 0 ? PatchFiles.Choose(patches)
            : archives.Count > 0 ? PatchFiles.Choose(archives)
            : files.Count == 1 ? files
            : throw WrongFiles.NoWork(files);
        var others = roots.Concat(Paths(loose.Except(chosen))).ToList();
        var read = chosen is [var only] ? ReadFile(only, depth) : ReadSeries(chosen);
        var graded = $"Graded {ShortList.Of(Paths(chosen))}, and not";
        var rivals = patches.Count > 0 ? [] : loose.Except(chosen).Where(file => ChangedFiles.AreAmong([file], bases));
        return [.. read.Select(work => work.WithNote(graded, others).WithFlag($"{graded} these", Paths(rivals)))];

        bool IsNoPatch(InputFile file) => files.Count > 1 || !PatchFiles.HoldsHunk(file.PeekText());

        bool HoldsWork(InputFile archive) => new UploadContents([archive], bases).HasWork;
    }

    private IReadOnlyList<StudentWork> ReadNamed(IReadOnlyList<InputFile> files, List<string> folders)
    {
        var rest = files.Outside(folders);
        var trees = TreeFinder.Roots(rest, bases);
        var others = trees.Select(root => root == "" ? "./" : root).Concat(Paths(rest.Outside(trees))).ToList();
        var graded = $"Graded {ShortList.Of(folders)}, and not";
        return
        [
            .. TreeChooser.Read([.. files.Except(rest)], bases).Select(work => work.WithNote(graded, others).WithFlag(
                $"{ShortList.Of(folders)} is the base, unchanged, so the work may be in",
                bases.Includes(work.Tree) ? others.Take(trees.Count) : [])),
        ];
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

    private static IEnumerable<string> Paths(IEnumerable<InputFile> files) => files.Select(file => file.Path);
}
