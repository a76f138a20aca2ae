using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Intake;

/// <summary>Decides which sources of an upload are the work, and whether they are a tree or changed files.</summary>
internal static class TreeChooser
{
    /// <summary>Every xv6 has these, and nobody changes them all.</summary>
    private static readonly string[] Landmarks = ["main.c", "pipe.c", "init.c", "sh.c"];

    /// <summary>Reads an upload that holds a tree or changed files, and no patch.</summary>
    public static IReadOnlyList<StudentWork> Read(IReadOnlyList<InputFile> files, KnownBases bases)
    {
        var roots = TreeFinder.Roots(files, bases);
        var whole = roots.FindAll(root => IsWhole(files.Inside(root), bases));
        var rest = files.Outside(whole);
        if (whole.Count == 0)
        {
            return ChangedFilesReader.Read(files, bases);
        }

        // A copy of the base often comes along, since it is what the work was compared with.
        var trees = whole.ToDictionary(root => root, root => TreeReader.Read(files.Inside(root), bases));
        var changed = whole.FindAll(root => !bases.Includes(trees[root].Tree));
        var partial = ChangedFiles.Roots(rest, bases);
        if (changed.Count == 0 && partial.Count > 0)
        {
            const string Note = "Not graded, since it is the base, unchanged";
            return [.. ChangedFilesReader.Read(rest, bases).Select(work => work.WithNote(Note, whole))];
        }

        if (changed.Union(roots.Except(whole)).ToList() is [_, _, ..] several)
        {
            throw new InputException(
                $"The upload holds several xv6 trees: {ShortList.Of(several)}. Hand in only one, or name the one that "
                + "counts with --tree or the rubric's 'tree'.");
        }

        var chosen = changed.FirstOrDefault(whole[0]);
        var handedIn = files.Except(rest).Where(
            file => PatchFiles.HasPatchName(file.Name) && UploadName.OfFile(file.Name).Students.Count > 0);
        var others = partial.Concat(CopiesInside(files.Inside(chosen), trees[chosen], bases).Select(at => chosen + at));
        var read = changed.Count > 0 ? trees[chosen] : trees[chosen].WithNote("The tree is the base, unchanged.");
        return
        [
            read.WithNote("Not graded, since it lies outside the tree", rest.Select(file => file.Path))
                .WithNote("Not graded, since the tree round it was", handedIn.Select(file => file.Path))
                .WithFlag(
                    "The tree was graded, and not the other versions of its files, which --tree can name, in",
                    others.Select(folder => folder == "" ? "./" : folder)),
        ];
    }

    private static bool IsWhole(List<InputFile> tree, KnownBases bases)
    {
        // Changed files are not made whole by a copy of the base that lies among them.
        var inner = TreeFinder.Roots(tree.FindAll(file => file.Path.Contains('/')), bases);
        var own = tree.Outside(inner.FindAll(root => root is not ("kernel/" or "user/")));
        var missing = Landmarks.Except(own.Select(file => file.Name)).ToList();
        var paths = tree.Select(file => file.Path).ToHashSet();
        return missing.Count == 0
            || (!missing.Exists(name => bases.FilesNamed(name).Any())
                && bases.All.Any(known => known.Paths.Count(paths.Contains) * 2 > known.Count));
    }

    /// <summary>The folders in a tree that hold versions of its files which differ from those that are built.</summary>
    private static List<string> CopiesInside(List<InputFile> files, StudentWork work, KnownBases bases)
    {
        var (original, tree) = work;
        if (original.Paths.Count(tree.Has) * 2 <= original.Count)
        {
            return [];
        }

        var built = original.Paths.Where(tree.Has).ToLookup(TreePath.Name, path => tree[path]!.Content);
        var copies = files.Where(file => !original.Has(file.Path) && tree[file.Path] is { } copy
            && !built[file.Name].Any(content => content.SequenceEqual(copy.Content)));
        return ChangedFiles.Roots(copies, bases).FindAll(root => root != "");
    }
}
