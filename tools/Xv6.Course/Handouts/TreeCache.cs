using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Handouts;

/// <summary>Gives a tree in memory a folder in the user's cache, for tools that need one.</summary>
internal static class TreeCache
{
    public static string FolderOf(FileTree tree)
    {
        var folder = Path.Combine(UserCache.Folder("trees"), tree.Digest()[..16]);
        if (Directory.Exists(folder))
        {
            return folder;
        }

        // The folder appears whole, even if several processes make it at once.
        var draft = $"{folder}.{Guid.NewGuid():N}";
        tree.Write(draft);
        try
        {
            Directory.Move(draft, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            Directory.Delete(draft, recursive: true);
        }

        return folder;
    }
}
