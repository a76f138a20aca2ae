using Xv6.Course.Files;
using Xv6.Course.Patches;
using Xv6.Toolchain.Targets;

namespace Xv6.Course.Intake;

/// <summary>The trees that a class may have started from: the present base, and the handouts before it.</summary>
/// <param name="present">The handout, or the tree that --base names.</param>
/// <param name="earlier">The other handouts, newest first.</param>
internal sealed class KnownBases(FileTree present, params IReadOnlyList<FileTree> earlier)
{
    private ILookup<string, TreeFile>? byName;

    public FileTree Present => present;

    /// <summary>Each different one, in the order in which they are preferred when nothing else decides.</summary>
    public IReadOnlyList<FileTree> All { get; } = [.. earlier.Prepend(present).DistinctBy(tree => tree.Id())];

    /// <summary>
    /// The handouts for other CPUs, the present ones first. They are used only for work that needs them.
    /// </summary>
    public IReadOnlyList<FileTree> ForOtherArchitectures { get; init; } = [];

    /// <summary>The end of the path of the folder in which students were told to keep their work, if any.</summary>
    public string? TreeFolder { get; private init; }

    public KnownBases WithTreeFolder(string? folder) => new(present, earlier)
    {
        ForOtherArchitectures = ForOtherArchitectures,
        TreeFolder = folder,
    };

    /// <summary>The files of this name, in any case, in any folder of any of them.</summary>
    public IEnumerable<TreeFile> FilesNamed(string name)
    {
        byName ??= All.Concat(ForOtherArchitectures).SelectMany(tree => tree.Paths, (tree, path) => (tree, path))
            .ToLookup(at => TreePath.Name(at.path), at => at.tree[at.path]!, StringComparer.OrdinalIgnoreCase);
        return byName[name];
    }

    /// <summary>Whether the tree is one of them, with no work on it.</summary>
    public bool Includes(FileTree tree) =>
        All.Concat(ForOtherArchitectures).Any(known => !known.Differences(tree).Any());

    /// <summary>The one that the fewest added and removed lines would turn into the tree.</summary>
    public FileTree NearestTo(FileTree tree)
    {
        var alike = ForOtherArchitectures.Where(known => Target.Of(tree.Has).SequenceEqual(Target.Of(known.Has)));
        var candidates = alike.Any() ? [.. alike] : All;
        var nearest = candidates is [var only] ? only : candidates.MinBy(known => Distance(known, tree))!;

        // A tree that comes from none of them is not said to come from an earlier one.
        return nearest.Paths.Count(tree.Has) * 2 > nearest.Count ? nearest : candidates[0];
    }

    /// <summary>Adds a note to work that does not come from the present base.</summary>
    public StudentWork NoteIfEarlier(StudentWork work) =>
        ForOtherArchitectures.Prepend(present).DistinctBy(known => Target.For(known.Has)).Contains(work.Base)
            ? work
            : work.WithNote($"Made from an earlier handout ({work.Base.Id()}), and graded on that one.");

    private static int Distance(FileTree known, FileTree tree) => known.Differences(tree).Sum(path =>
    {
        var lines = Lines(known[path]);
        lines.SymmetricExceptWith(Lines(tree[path]));
        return lines.Count;
    });

    private static HashSet<string> Lines(TreeFile? file) =>
        [.. TextLines.Split(file?.Content).Select(line => line.Trim())];
}
