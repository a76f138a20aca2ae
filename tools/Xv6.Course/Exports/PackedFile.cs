namespace Xv6.Course.Exports;

/// <summary>A file that goes into a package.</summary>
/// <param name="Source">Where it is now.</param>
/// <param name="Name">Its path in the package.</param>
internal sealed record PackedFile(string Source, string Name)
{
    /// <summary>Every file in a folder and below it, in a fixed order.</summary>
    public static IEnumerable<string> AllIn(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal);

    /// <summary>Puts files under a folder of the package, as they lie under the root.</summary>
    public static List<PackedFile> Under(string folder, string root, IEnumerable<string> paths) =>
        [.. paths.Select(path => new PackedFile(path, $"{folder}/{Path.GetRelativePath(root, path)}"))];
}
