using Xv6.Hosting;
using Xv6.Toolchain;
using Xv6.Toolchain.Sources;

namespace Xv6.Grading;

/// <summary>
/// The tree that students start from. It is derived from xv6/, so that there is one kernel to maintain.
/// </summary>
internal static class Handout
{
    private static string Assignment => Path.Combine(BundledFiles.Assignments, "scheduling");

    /// <summary>Writes the tree, solved or not, into a folder that is new or empty.</summary>
    public static void Write(string directory, bool solution)
    {
        if (
            File.Exists(directory)
            || (Directory.Exists(directory) && Directory.EnumerateFileSystemEntries(directory).Any()))
        {
            throw new InputException($"{directory} already holds something. Name a new or empty folder.");
        }

        foreach (var (path, text) in Files(solution))
        {
            var destination = Path.Combine(directory, path);
            Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
            File.WriteAllText(destination, text);
        }
    }

    /// <summary>Each file's text, by its path in the tree.</summary>
    public static SortedDictionary<string, string> Files(bool solution)
    {
        var omitted = solution ? [] : File.ReadAllLines(Path.Combine(Assignment, "handout.omit"));
        var files = new SortedDictionary<string, string>(StringComparer.Ordinal) { [".gitignore"] = "build/\n" };
        foreach (var file in Sources(BundledFiles.Xv6).Where(file => !omitted.Contains(file.Path)))
        {
            files[file.Path] = SolutionMarkers.Remove(file.Text, solution, file.Path);
        }

        // The solved tree takes only what xv6/ lacks, such as the task sheet.
        foreach (
            var file in Sources(Path.Combine(Assignment, "handout"))
                .Where(file => !solution || !files.ContainsKey(file.Path)))
        {
            files[file.Path] = file.Text;
        }

        return files;
    }

    private static IEnumerable<(string Path, string Text)> Sources(string directory) =>
        SourceTree
            .Load(directory, isTrusted: true, [Path.Combine(directory, "build")])
            .Files.Where(file => !file.Path.EndsWith("proj", StringComparison.Ordinal))
            .Select(file => (file.Path, file.Text));
}
