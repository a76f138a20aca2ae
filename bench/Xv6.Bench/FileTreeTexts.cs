using System.Text;
using Xv6.Course.Files;

namespace Xv6.Bench;

internal static class FileTreeTexts
{
    /// <summary>Each file's text, by its path.</summary>
    public static SortedDictionary<string, string> Texts(this FileTree tree) =>
        new(tree.Paths.ToDictionary(path => path, path => Encoding.UTF8.GetString(tree[path]!.Content)),
            StringComparer.Ordinal);

    public static void WriteTo(this SortedDictionary<string, string> files, string directory)
    {
        foreach (var (path, text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(directory, path))!);
            File.WriteAllText(Path.Combine(directory, path), text);
        }
    }
}
