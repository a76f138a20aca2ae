using Xv6.Course.Files;

namespace Xv6.Course.Intake;

/// <summary>Finds the xv6 trees among a list of files, however deep they lie.</summary>
internal static class TreeFinder
{
    /// <summary>The root of each tree: empty, or ending in '/'. A tree inside another is part of that one.</summary>
    public static List<string> Roots(IReadOnlyList<InputFile> entries, KnownBases bases)
    {
        var paths = entries.Select(entry => entry.Path).ToHashSet();
        var folders = entries.Where(entry => entry.Name is "Makefile" or "makefile" or "GNUmakefile")
            .Select(entry => TreePath.Folder(entry.Path)).Distinct().Order(StringComparer.Ordinal);
        List<string> roots = [];
        foreach (var folder in folders)
        {
            // In ordinal order, what lies inside a folder comes straight after it.
            if (!(roots is [.., var last] && TreePath.IsUnder(folder, last)) && IsTree(folder))
            {
                roots.Add(folder);
            }
        }

        return roots;

        bool IsTree(string folder) =>
            paths.Contains(folder + "proc.c")
            || paths.Contains(folder + "kernel/proc.c")
            || bases.All.Any(known => known.Paths.Count(path => paths.Contains(folder + path)) * 2 > known.Count);
    }

    /// <summary>The folders with a tree or changed files that <see cref="KnownBases.TreeFolder"/> names.</summary>
    public static List<string> Named(IReadOnlyList<InputFile> entries, KnownBases bases)
    {
        if (bases.TreeFolder is not { } wanted)
        {
            return [];
        }

        var end = $"/{wanted}/";
        var folders = entries.Select(entry => $"/{entry.Path}")
            .Select(path => path.LastIndexOf(end, StringComparison.Ordinal) is >= 0 and var at
                ? path[1..(at + end.Length)]
                : null)
            .OfType<string>().Distinct();
        return
        [
            .. folders.Where(folder => entries.Inside(folder) is var files
                && (Roots(files, bases).Count > 0 || ChangedFiles.Roots(files, bases).Count > 0)),
        ];
    }

    public static List<InputFile> Outside(this IEnumerable<InputFile> entries, List<string> folders) =>
        [.. entries.Where(entry => !folders.Exists(folder => TreePath.IsUnder(entry.Path, folder)))];

    public static List<InputFile> Inside(this IEnumerable<InputFile> entries, string folder) =>
        [.. entries.Where(entry => TreePath.IsUnder(entry.Path, folder)).Select(entry => entry.Within(folder))];
}
