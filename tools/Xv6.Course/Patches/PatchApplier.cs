using System.Text;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Patches;

/// <summary>Applies a patch to a base: all of it, or none.</summary>
/// <remarks>
/// It goes on after the first part that fails, and counts whatever does not fit exactly, so that the same patch's
/// attempts on several bases can be compared.
/// </remarks>
internal sealed class PatchApplier
{
    private const int MostFailures = 50;

    private readonly IReadOnlyList<FileChange> changes;
    private readonly PathMapping mapping;
    private readonly HeaderLabels labels;
    private readonly FileTree original;
    private readonly CancellationToken cancellation;
    private readonly List<(string Note, string File)> notes = [];
    private readonly List<string> missingSources = [];
    private readonly HashSet<string> tooLarge = [];
    private readonly Dictionary<string, string> editedAs = [];

    /// <summary>Until the end, a link is a file that holds the link's target, as it is in the patch.</summary>
    private readonly HashSet<string> links = [];

    private FileTree tree;
    private FileTree beforeCommit;
    private PatchFit fit = PatchFit.Exact;
    private string? complaint;
    private long hunkBytes;
    private long rewrittenBytes;

    private PatchApplier(Patch patch, FileTree original, CancellationToken cancellation)
    {
        this.original = original;
        this.cancellation = cancellation;
        changes = patch.Changes;
        mapping = PathMapping.Find(changes, original);
        labels = new HeaderLabels(changes);
        tree = original;
        beforeCommit = original;
    }

    /// <summary>Applies one patch, or a series in order.</summary>
    /// <exception cref="InputException">Some part does not apply, or nothing would change.</exception>
    public static StudentWork Apply(IReadOnlyList<byte[]> patches, FileTree original, CancellationToken cancellation)
    {
        var attempt = Try(PatchReader.Read(patches), original, cancellation);
        return attempt.Complaint is null ? attempt.Work : throw new InputException(attempt.Complaint);
    }

    public static PatchAttempt Try(Patch patch, FileTree original, CancellationToken cancellation) =>
        new PatchApplier(patch, original, cancellation).ApplyAll();

    private PatchAttempt ApplyAll()
    {
        foreach (var commit in changes.GroupBy(change => change.Commit))
        {
            beforeCommit = tree;
            editedAs.Clear();
            foreach (var change in commit.TakeWhile(_ => fit.Failures < MostFailures))
            {
                try
                {
                    if (Target(change) is { } path)
                    {
                        Apply(change, path);
                    }
                }
                catch (InputException e)
                {
                    Fail(e.Message, Math.Max(change.Hunks.Count, 1));
                }
            }
        }

        var work = Result();
        if (!work.Tree.Differences(original).Any())
        {
            const string Nothing = "The patch would change nothing in the sources. New files need svn add or git add.";
            complaint ??= string.Join(' ', [Nothing, .. work.Notes]);
        }

        return new PatchAttempt(work, fit, complaint);
    }

    private StudentWork Result()
    {
        var targets = links.Where(tree.Has).ToDictionary(path => path, LinkTarget);
        var work = new StudentWork(original, targets.Keys.Aggregate(tree, (rest, link) => rest.Without(link)));
        foreach (var files in notes.GroupBy(note => note.Note, note => note.File))
        {
            work = work.WithNote(files.Key, files);
        }

        return LinkResolver.Resolve(work, targets).WithFlag(
            "The patch names new files that it does not carry, so it was graded without them", missingSources);

        // svn writes "link " before the target.
        string? LinkTarget(string path)
        {
            var text = Encoding.UTF8.GetString(tree[path]!.Content).TrimEnd('\n');
            return text.StartsWith("link ", StringComparison.Ordinal) ? text["link ".Length..] : text;
        }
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
        if (change.IsOnlyNamed)
        {
            NoteOnlyNamed(change, placed);
            return null;
        }

        var isEdit = change.Deletes || (change.Hunks.Count > 0 && !change.StartsFromNothing);
        var path = placed is null && isEdit && !change.Renames ? mapping.Existing(change.Path, tree) : placed;
        var name = path ?? change.Path;
        if (TreePath.Leaves(name))
        {
            throw new InputException($"The path '{change.Path}' leaves the tree. Make the patch in the tree's root.");
        }

        if (!original.Has(path ?? "") && FileKinds.IsIgnored(name, tree.Has))
        {
            return LeaveOut(name, "it is not a source file");
        }

        if (change is { IsBinary: true, Deletes: false })
        {
            return FileKinds.IsSource(name)
                ? throw new InputException(
                    $"{change.Path} is marked as binary, so the patch does not carry its text. Save it as UTF-8 and "
                    + "remove its svn:mime-type, then make the patch again.")
                : LeaveOut(name, "it is binary");
        }

        CountGuess(when: placed is null);
        if (path is null)
        {
            return FileKinds.IsSource(name)
                ? throw new InputException(
                    $"{change.Path} lies outside '{mapping.Strip}', where the rest of the patch has the tree. "
                    + "Make the patch in the tree's root.")
                : LeaveOut(name, "it lies outside the tree");
        }

        if (change is { StartsFromNothing: true, Hunks: [{ Body.Length: > (int)UploadLimits.UnusedFileBytes }] }
            && !FileKinds.IsSource(path) && !tree.Has(path))
        {
            tooLarge.Add(path);
        }

        return tooLarge.Contains(path) ? LeaveOut(path, "it is large and no source") : path;
    }

    private void NoteOnlyNamed(FileChange change, string? placed)
    {
        var path = placed ?? change.Path;
        if (FileKinds.IsIgnored(path, tree.Has) || FileKinds.IsIgnored(path + "/", tree.Has))
        {
            return;
        }

        // diff names a deleted file in the same way, but on the base's side.
        if (original.Has(path) || (placed is null && mapping.Existing(path, original) is not null))
        {
            notes.Add(("Kept, since the patch names it but does not delete it (give diff -N)", path));
            return;
        }

        notes.Add(($"Named in the patch but not carried by it ({change.HowToInclude})", path));
        var mayBeFolder = !Path.HasExtension(path) && !FileKinds.IsDocument(path);
        if (FileKinds.IsSource(path) || mayBeFolder)
        {
            missingSources.Add(path);
        }
    }

    private void Apply(FileChange change, string path)
    {
        if (change is { Deletes: true, Hunks: [] })
        {
            CountGuess(when: !tree.Has(path));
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
        var patched = HunkMatcher.Apply(source?.Content ?? [], change, path, cancellation);
        fit = fit with
        {
            WrongHashes = fit.WrongHashes + (GitBlobHash.Contradicts(change.OldHash, source) ? 1 : 0),
            MovedHunks = fit.MovedHunks + patched.Moved,
        };
        if (patched.Mismatches is [var first, ..])
        {
            Fail(first, patched.Mismatches.Count);
            return;
        }

        var content = patched.Content;
        if (change.Deletes && content.Length > 0)
        {
            throw new InputException(
                $"{path}: hunk 1 deletes the file, but the base has more in it. "
                + "Make the patch against the course's base.");
        }

        if (patched.RestoredTabs)
        {
            notes.Add(("The patch has spaces in place of tabs, so new recipes were given a tab", path));
        }

        if (change.IsLink)
        {
            links.Add(path);
        }
        else if (change.Creates)
        {
            links.Remove(path);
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
        UploadLimits.RequireBytes(rewrittenBytes, UploadLimits.SourceBytes, "The text that the patch rewrites");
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
            CountGuess(when: replaces);
            if (replaces)
            {
                notes.Add(("Added by the patch as new, in place of the base's", path));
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
            CountGuess();
            notes.Add(("Taken for a copy, which svn diff does not mark", $"{path} (of {origin})"));
            return (path, original[origin]);
        }

        if (change.Hunks.Count == 0)
        {
            return (path, null);
        }

        // What `diff -u proc.c proc.c.new` makes.
        var old = mapping.Existing(change.OldPath, tree) ?? throw Missing(change.Path);
        CountGuess();
        return (old, tree[old]);
    }

    private IEnumerable<string> DeletedPaths => changes
        .Where(change => change.Hunks is [{ NewCount: 0, NewStart: 0 }])
        .Select(change => mapping.Place(change.Path)).OfType<string>().Where(original.Has);

    /// <summary>svn writes the same header for a folder's properties as for an empty file's.</summary>
    private bool IsFolder(FileChange change, string path) =>
        (change.HasProperties && change.Executable is null && !FileKinds.IsSource(path))
        || tree.HasFolder(path)
        || !(change.HasIndexLine || change.Creates);

    /// <returns>Null, for <see cref="Target"/> to return.</returns>
    private string? LeaveOut(string file, string reason)
    {
        notes.Add(($"Left out, since {reason}", file));
        return null;
    }

    private void CountGuess(bool when = true) => fit = fit with { Guesses = fit.Guesses + (when ? 1 : 0) };

    private void Fail(string reason, int parts)
    {
        complaint ??= reason;
        fit = fit with { Failures = fit.Failures + parts };
    }

    private static InputException Missing(string path) => new(
        $"{path}: hunk 1 changes a file that the base does not have. Make the patch against the base that is given to "
        + "--base, by default the handout. If the file was moved or copied, use svn diff --show-copies-as-adds.");
}
