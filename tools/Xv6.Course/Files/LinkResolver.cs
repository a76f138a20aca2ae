namespace Xv6.Course.Files;

/// <summary>Replaces a tree's symbolic links with copies of the files that they lead to.</summary>
/// <remarks>
/// Links are followed in memory, among the tree's own files. None is ever made or followed on disk, so none can reach
/// a file of the host's.
/// </remarks>
internal static class LinkResolver
{
    private const int MostHops = 8;

    /// <param name="work">The tree without its links.</param>
    /// <param name="links">What each link holds, by its path. Null for a special file, such as a pipe.</param>
    public static StudentWork Resolve(StudentWork work, IReadOnlyDictionary<string, string?> links)
    {
        if (links.Count == 0)
        {
            return work;
        }

        var inputs = BuildInputs.Of(work);
        var tree = work.Tree;
        List<string> copied = [];
        List<string> leftOut = [];
        foreach (var link in links.Keys.Order(StringComparer.Ordinal))
        {
            var copies = Copies(link, Follow(link, links), work.Tree)
                .Where(copy => inputs.MayInclude(copy.To) && TreePath.CanBeStored(copy.To)).ToList();
            foreach (var (from, to) in copies)
            {
                tree = tree.With(to, work.Tree[from]!.Content, work.Tree[from]!.Executable);
            }

            (copies.Count > 0 ? copied : leftOut).Add(link);
        }

        return (work with { Tree = tree })
            .WithNote("A link, replaced with a copy of what it leads to", copied)
            .WithNote("Left out, since it is a special file, or a link to none of the tree's sources", leftOut)
            .WithFlag("The build may need a link that was left out", leftOut.Where(inputs.MayInclude));
    }

    /// <summary>The files that can be reached through the link, and under which paths.</summary>
    private static IEnumerable<(string From, string To)> Copies(string link, string? target, FileTree tree)
    {
        // A link to a folder that holds the link would make the tree endless.
        if (target is null or "" || TreePath.IsUnder(link, target + "/"))
        {
            return [];
        }

        return tree.Paths.Where(path => path == target || TreePath.IsUnder(path, target + "/"))
            .Select(path => (path, link + path[target.Length..]));
    }

    /// <summary>The same path without any link in it. Null if it leaves the tree or goes round in a loop.</summary>
    private static string? Follow(string path, IReadOnlyDictionary<string, string?> links)
    {
        var pending = new Stack<string>(Enumerable.Reverse(path.Split('/')));
        var reached = "";
        var hops = 0;
        while (pending.TryPop(out var part))
        {
            if (part == "..")
            {
                if (reached == "")
                {
                    return null;
                }

                reached = TreePath.Folder(reached[..^1]);
            }
            else if (links.TryGetValue(reached + part, out var target))
            {
                if (target is null or ['/', ..] or { Length: > TreePath.LongestPath } || ++hops > MostHops)
                {
                    return null;
                }

                Enumerable.Reverse(target.Split('/')).ToList().ForEach(pending.Push);
            }
            else if (part is not ("" or "."))
            {
                reached += part + "/";
            }
        }

        return reached.TrimEnd('/');
    }
}
