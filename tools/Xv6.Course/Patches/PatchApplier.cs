using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Patches;

/// <summary>Applies a patch to the base: all of it, or none.</summary>
internal sealed class PatchApplier
{
    private readonly List<FileChange> changes;
    private readonly PathMapping mapping;
    private readonly HeaderLabels labels;
    private readonly FileTree original;
    private readonly CancellationToken cancellation;
    private readonly List<(string Note, string File)> notes = [];
    private readonly Dictionary<string, string> editedAs = [];
    private FileTree tree;
    private FileTree beforeCommit;
    private long hunkBytes;
    private long rewrittenBytes;

    private PatchApplier(List<FileChange> changes, FileTree original, CancellationToken cancellation)
    {
        (this.changes, this.original, this.cancellation) = (changes, original, cancellation);
        mapping = PathMapping.Find(changes, original);
        labels = new HeaderLabels(changes);
        tree = beforeCommit = original;
    }

    /// <summary>Applies one patch, or a series in order.</summary>
    /// <exception cref="InputException">Some part does not apply, or nothing would change.</exception>
    public static StudentWork Apply(IReadOnlyList<byte[]> patches, FileTree original, CancellationToken cancellation)
    {
        var changes = PatchReader.Read(patches);
        if (changes.Count == 0)
        {
            throw new InputException(patches.All(patch => TextNormalizer.Normalize(patch).All(b => b <= ' '))
                ? "The patch is empty, so it would change nothing. Run svn diff before you commit, in the tree's root."
                : "The file holds no unified diff, so it would change nothing. Make it with svn diff or git diff.");
        }

        var work = new PatchApplier(changes, original, cancellation).ApplyAll();
        return work.Tree.Differences(original).Any()
            ? work
            : throw new InputException(string.Join(
                ' ', ["The patch would change nothing in the base's sources. Were new files added?", .. work.Notes]));
    }

    private StudentWork ApplyAll()
    {
        foreach (var commit in changes.GroupBy(change => change.Commit))
        {
            beforeCommit = tree;
            editedAs.Clear();
            foreach (var change in commit)
            {
                if (Target(change) is { } path)
                {
                    Apply(change, path);
                }
            }
        }

        return notes.GroupBy(note => note.Note, note => note.File)
            .Aggregate(new StudentWork(tree, []), (work, files) => work.Noting(files.Key, files));
    }

    /// <summary>The file that a change is for, or null if that file does not matter.</summary>
    private string? Target(FileChange change)
    {
        if (change.Path + "/" == mapping.Strip && change.Hunks.Count == 0)
        {
            // The properties of the tree's own folder.
            return null;
        }

        var placed = mapping.Place(change.Path);
        var isEdit = change.Deletes || (change.Hunks.Count > 0 && !change.StartsFromNothing);
        var path = placed is null && isEdit && !change.Renames ? mapping.Existing(change.Path, tree) : placed;
        if (TreePath.Leaves(path ?? change.Path) && !change.IsOnlyNamed)
        {
            throw new InputException($"The path '{change.Path}' leaves the tree. Make the patch in the tree's root.");
        }

        if (!original.Has(path ?? "") && FileKinds.IsIgnored(path ?? change.Path, tree.Has))
        {
            return Note("Left out, since it is not a source file", path ?? change.Path);
        }

        return change switch
        {
            { IsLink: true } => throw new InputException($"{change.Path} is a link. Put a plain file in its place."),
            { IsOnlyNamed: true } => Note("Named in the patch but not carried by it (diff needs -N)", change.Path),
            { IsBinary: true, Deletes: false } when FileKinds.IsSource(change.Path) => throw new InputException(
                $"{change.Path} is marked as binary, so the patch does not carry its text. Save it as UTF-8 and "
                + "remove its svn:mime-type, then make the patch again."),
            { IsBinary: true, Deletes: false } => Note("Left out, since it is binary", path ?? change.Path),
            _ when path is null && FileKinds.IsSource(change.Path) => throw new InputException(
                $"{change.Path} lies outside '{mapping.Strip}', where the rest of the patch has the tree. "
                + "Make the patch in the tree's root."),
            _ => path ?? Note("Left out, since it lies outside the tree", change.Path),
        };
    }

    private void Apply(FileChange change, string path)
    {
        if (change is { Deletes: true, Hunks: [] })
        {
            tree = tree.Without(path);
            return;
        }

        if (change is { Hunks: [], Renames: false, Copies: false } && !tree.Has(path) && IsFolder(change, path))
        {
            return;
        }

        (path, var source) = Source(change, path);
        if (!editedAs.TryAdd(path, change.Path) && editedAs[path] != change.Path)
        {
            throw new InputException(
                $"{editedAs[path]} and {change.Path} would both change {path}. Make the patch in one tree's root.");
        }

        CountWork(change, source, path);
        var content = HunkMatcher.Apply(source?.Content ?? [], change.Hunks, path, cancellation);
        if (change.Deletes && content.Length > 0)
        {
            throw new InputException(
                $"{path}: hunk 1 deletes the file, but the base has more in it. "
                + "Make the patch against the course's base.");
        }

        tree = content.Length == 0 && labels.SayDeleted(change)
            ? tree.Without(path)
            : tree.With(path, content, change.Executable ?? source?.Executable ?? FileTree.IsScript(content));
    }

    /// <summary>
    /// Bounds the time and memory of applying, which a small patch to a large file could otherwise take.
    /// </summary>
    private void CountWork(FileChange change, TreeFile? source, string path)
    {
        var sourceBytes = source?.Content.Length ?? 0;
        hunkBytes += change.Hunks.Sum(hunk => hunk.Body.Length);
        rewrittenBytes += sourceBytes;
        UploadLimits.RequireBytes(hunkBytes, UploadLimits.PatchedBytes, "The text that the patch changes");
        UploadLimits.RequireBytes(sourceBytes, UploadLimits.PatchedBytes, path);
        UploadLimits.RequireBytes(rewrittenBytes, UploadLimits.SourceBytes, "The size of the files that the patch rewrites");
    }

    /// <summary>The file that the hunks start from, null for a new one, and where the result belongs.</summary>
    private (string Path, TreeFile? File) Source(FileChange change, string path)
    {
        if (change.Renames || change.Copies)
        {
            var from = mapping.Existing(change.OldPath, beforeCommit) ?? throw Missing(change.OldPath ?? path);
            if (change.Renames && ReferenceEquals(tree[from], beforeCommit[from]))
            {
                tree = tree.Without(from);
            }

            return (path, beforeCommit[from]);
        }

        if (tree[path] is { } file)
        {
            var replaces = file.Content.Length > 0 && HeaderLabels.SayCreated(change);
            if (replaces)
            {
                Note("Added by the patch as new, in place of the base's", path);
            }

            return (path, replaces ? file with { Content = [] } : file);
        }

        if (change.Creates || change.StartsFromNothing)
        {
            return (path, null);
        }

        if (change.HasIndexLine
            && SvnCopyFinder.Origin(change, path, original, DeletedPaths, cancellation) is { } origin)
        {
            Note("Taken for a copy, which svn diff does not mark", $"{path} (of {origin})");
            return (path, original[origin]);
        }

        // What `diff -u proc.c proc.c.new` makes.
        return change.Hunks.Count == 0 ? (path, null)
            : mapping.Existing(change.OldPath, tree) is { } old ? (old, tree[old])
            : throw Missing(change.Path);
    }

    private IEnumerable<string> DeletedPaths => changes
        .Where(change => change.Hunks is [{ NewCount: 0, NewStart: 0 }])
        .Select(change => mapping.Place(change.Path)).OfType<string>().Where(original.Has);

    /// <summary>svn writes the same header for a folder's properties as for an empty file's.</summary>
    private bool IsFolder(FileChange change, string path) =>
        (change.HasProperties && change.Executable is null && !FileKinds.IsSource(path))
        || tree.HasFolder(path)
        || !(change.HasIndexLine || change.Creates);

    private string? Note(string note, string file)
    {
        notes.Add((note, file));
        return null;
    }

    private static InputException Missing(string path) => new(
        $"{path}: hunk 1 changes a file that the base does not have. Make the patch against the base that is given to "
        + "--base, by default the handout. If the file was moved or copied, use svn diff --show-copies-as-adds.");
}
