using Xv6.Course.Files;

namespace Xv6.Course.Patches;

/// <summary>
/// How a patch's paths become the tree's: what patch -p is told, worked out from the files that it names.
/// </summary>
/// <param name="Strip">What the patch's paths have in front, such as "b/" or "../work/xv6/".</param>
/// <param name="Add">What they lack, when the patch was made in one of the tree's folders.</param>
internal sealed record PathMapping(string Strip, string Add)
{
    /// <summary>The mapping under which most of the changed files are files of the base.</summary>
    public static PathMapping Find(IReadOnlyList<FileChange> changes, FileTree original)
    {
        var byName = original.Paths.ToLookup(TreePath.Name);
        var relevant = changes.Where(change => !change.IsOnlyNamed && !FileKinds.IsToolMetadata(change.Path)).ToList();
        var isNew = relevant.ToLookup(change => change.Creates || change.StartsFromNothing || change.Hunks.Count == 0);
        if (Vote(isNew[false]) is ({ } edited, _))
        {
            return edited;
        }

        // New files say nothing of where the root is, unless the patch adds the whole tree anew.
        if (Vote(isNew[true]) is ({ } added, var votes) && votes * 2 > original.Count)
        {
            return added;
        }

        var sample = relevant.Find(change => change is { OldPath: not null, NewPath: not null, Renames: false });
        var path = (sample ?? relevant.FirstOrDefault())?.Path ?? "";
        var shared = sample is null ? "" : TreePath.CommonEnd(sample.OldPath!, path);
        return new(shared != "" ? path[..^shared.Length] : TreePath.IsUnder(path, "b/") ? "b/" : "", "");

        (PathMapping?, int) Vote(IEnumerable<FileChange> voters) => voters
            .Select(change => change.Path).Distinct()
            .SelectMany(path => byName[TreePath.Name(path)].Select(known => Between(path, known)))
            .Where(mapping => mapping.Strip is "" or "a/" or "b/" || mapping.Add == "")
            .CountBy(mapping => mapping)
            .OrderByDescending(tally => tally.Value)
            .ThenBy(tally => tally.Key.Add.Length)
            .ThenBy(tally => tally.Key.Strip.Length)
            .Select(tally => ((PathMapping?)tally.Key, tally.Value))
            .FirstOrDefault();
    }

    /// <summary>The path in the tree, or null for one that lies elsewhere.</summary>
    public string? Place(string? path) =>
        path is not null && TreePath.IsUnder(path, Strip) ? Add + path[Strip.Length..] : null;

    /// <summary>The file of the tree that a path from either side of the patch names, or null.</summary>
    public string? Existing(string? path, FileTree tree)
    {
        if (Place(path) is { } placed && tree.Has(placed))
        {
            return placed;
        }

        // The old side has a prefix of its own, and so has each part of a patch that was pieced together.
        var parts = path?.Split('/') ?? [];
        return Enumerable.Range(0, parts.Length).Select(skip => Add + string.Join('/', parts[skip..]))
            .FirstOrDefault(tree.Has);
    }

    private static PathMapping Between(string path, string known)
    {
        var shared = TreePath.CommonEnd(path, known).Length;
        return new(path[..^shared], known[..^shared]);
    }
}
