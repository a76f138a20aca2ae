using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Handouts;

/// <summary>Gives a tree in memory a folder in the user's cache, for tools that need one.</summary>
/// <remarks>
/// Several processes share the cache without a lock. A folder appears and disappears whole, by renaming, and its date
/// says when it was last asked for. Only those that nobody has asked for in a week are pruned, so none is in use.
/// </remarks>
internal static class TreeCache
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(7);

    /// <summary>A folder that holds the tree's files and no others. It is shared, so never change it.</summary>
    public static string FolderOf(FileTree tree) => FolderOf(tree, UserCache.Folder("trees"));

    public static string FolderOf(FileTree tree, string cache)
    {
        var folder = Path.Combine(cache, tree.Digest()[..16]);
        if (Holds(folder, tree))
        {
            MarkAsUsed(folder);
            return folder;
        }

        foreach (var old in Directory.GetDirectories(cache).Where(IsExpired))
        {
            Discard(old);
        }

        var draft = TemporaryName(folder);
        Directory.CreateDirectory(draft);
        tree.Write(draft);
        if (Directory.Exists(folder) && !Holds(folder, tree))
        {
            Discard(folder);
        }

        try
        {
            Directory.Move(draft, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            // Another process has made it meanwhile.
            Discard(draft);
        }

        return Holds(folder, tree)
            ? folder
            : throw new HostException($"The cached folder {folder} is damaged and cannot be replaced. Delete it.");
    }

    private static bool Holds(string folder, FileTree tree)
    {
        try
        {
            return Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Length == tree.Count
                && tree.Paths.All(path => IsSame(Path.Combine(folder, path), tree[path]!));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }

        static bool IsSame(string path, TreeFile file) =>
            File.ReadAllBytes(path).AsSpan().SequenceEqual(file.Content)
            && (!file.Executable || File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute));
    }

    private static bool IsExpired(string folder) => DateTime.UtcNow - Directory.GetLastWriteTimeUtc(folder) > Lifetime;

    private static string TemporaryName(string folder) =>
        Path.Combine(Path.GetDirectoryName(folder)!, $"tmp-{Guid.NewGuid():N}");

    private static void MarkAsUsed(string folder)
    {
        try
        {
            Directory.SetLastWriteTimeUtc(folder, DateTime.UtcNow);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A cache that cannot be written to cannot be pruned either.
        }
    }

    private static void Discard(string folder)
    {
        try
        {
            var discarded = TemporaryName(folder);
            Directory.Move(folder, discarded);
            Directory.Delete(discarded, recursive: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // Another process was first, or a later pruning will finish it.
        }
    }
}
