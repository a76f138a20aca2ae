using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Repairs;

/// <summary>Finds a tree's files by the end of their paths, as the folders to be searched are not known.</summary>
internal sealed class FileIndex(SourceTree tree)
{
    private readonly ILookup<string, SourceFile> byName =
        tree.Files.ToLookup(file => Path.GetFileName(file.Path), StringComparer.OrdinalIgnoreCase);

    /// <summary>The file that matches only if case is ignored. Null if one matches exactly, or none does.</summary>
    /// <param name="name">A relative path without "." or "..".</param>
    /// <param name="folder">The folder that is searched first.</param>
    public SourceFile? FindMiscased(string name, string folder = "")
    {
        var files = byName[Path.GetFileName(name)]
            .Where(file => $"/{file.Path}".EndsWith($"/{name}", StringComparison.OrdinalIgnoreCase)).ToList();
        var near = files.FindAll(file => file.Path.Equals(Path.Join(folder, name), StringComparison.OrdinalIgnoreCase));
        var candidates = near.Count > 0 ? near : files;
        return candidates.Exists(file => file.Path.EndsWith(name, StringComparison.Ordinal))
            ? null
            : candidates.FirstOrDefault();
    }
}
