using System.Text;

namespace Xv6.Course.Files;

/// <summary>Paths as patches and archives hold them: parts joined by '/'.</summary>
internal static class TreePath
{
    public const int LongestPath = 1024;

    private const int LongestPart = 255;

    /// <summary>Turns Windows' separators round and drops empty and "." parts. A leading '/' stays.</summary>
    public static string Tidy(string path)
    {
        var parts = path.Split('/', '\\').Where(part => part is not ("" or "."));
        return (path is ['/' or '\\', ..] ? "/" : "") + string.Join('/', parts);
    }

    /// <summary>Whether a tidy path names something outside the folder that it is read in.</summary>
    public static bool Leaves(string path) =>
        path is ['/', ..] or [_, ':', '/', ..] || path.Split('/').Contains("..");

    /// <summary>Whether a file system can hold a file of this name.</summary>
    public static bool CanBeStored(string path) =>
        path.Length is > 0 and <= LongestPath
        && !path.Any(char.IsControl)
        && path.Split('/').All(part => Encoding.UTF8.GetByteCount(part) <= LongestPart);

    public static string Name(string path) => path[(path.LastIndexOf('/') + 1)..];

    /// <summary>All that comes before the name: empty, or ending in '/'.</summary>
    public static string Folder(string path) => path[..(path.LastIndexOf('/') + 1)];

    /// <summary>The innermost folder that holds both, as <see cref="Folder"/> gives it.</summary>
    public static string CommonFolder(string first, string second) =>
        Folder(first[..first.AsSpan().CommonPrefixLength(second)]);

    /// <summary>The whole parts with which both paths end.</summary>
    public static string CommonEnd(string first, string second)
    {
        var pairs = Enumerable.Reverse(first.Split('/')).Zip(Enumerable.Reverse(second.Split('/')));
        var shared = pairs.TakeWhile(pair => pair.First == pair.Second).Select(pair => pair.First);
        return string.Join('/', shared.Reverse());
    }

    /// <summary>A folder's path from each of its parts on, the longest first: "a/b/" and "b/".</summary>
    public static IEnumerable<string> Ends(string folder) =>
        Enumerable.Range(0, folder.Length).Where(at => at == 0 || folder[at - 1] == '/').Select(at => folder[at..]);

    public static bool IsUnder(string path, string folder) => path.StartsWith(folder, StringComparison.Ordinal);
}
