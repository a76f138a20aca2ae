using Xv6.Course.Files;

namespace Xv6.Course.Patches;

/// <summary>
/// After `svn move` or `svn copy`, svn diff gives the new file's changes without saying what it started as. This finds
/// that out where only one answer fits.
/// </summary>
internal static class SvnCopyFinder
{
    /// <summary>The file of the base that the changed file began as, or null.</summary>
    public static string? Origin(
        FileChange change, string path, FileTree original, IEnumerable<string> deleted, CancellationToken cancellation)
    {
        var moved = deleted.Where(IsAlike).ToList();
        if (change.Hunks.Count == 0)
        {
            // A file that was moved and not changed looks just like a new, empty one.
            return change.HasGitLine
                ? null
                : Only(moved.Where(other => TreePath.Name(other) == TreePath.Name(path))) ?? Only(moved);
        }

        return Only(moved.Where(Fits)) ?? Only(original.Paths.Where(IsAlike).Where(Fits));

        bool IsAlike(string other) => Path.GetExtension(other) == Path.GetExtension(path);

        bool Fits(string other) =>
            HunkMatcher.Apply(original[other]!.Content, change, path, cancellation).Mismatches.Count == 0;
    }

    private static string? Only(IEnumerable<string> paths) => paths.Take(2).ToList() is [var only] ? only : null;
}
