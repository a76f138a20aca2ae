using Xv6.Course.Files;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.Yaml;
using Xv6.Hosting;
using Xv6.Toolchain.Targets;

namespace Xv6.Course.Authoring;

/// <summary>Copies an assignment for a teacher to edit.</summary>
/// <remarks>
/// The copy holds its handout and its solution as whole trees. So a teacher can build and boot either with make, and a
/// later release of this tool cannot change what the class was given.
/// </remarks>
internal static class AssignmentCopier
{
    public const string HandoutFolder = "handout";
    public const string SolutionFolder = "solution";

    private const string SchemaName = "rubric.schema.json";

    /// <param name="original">The assignment to copy.</param>
    /// <param name="directory">A folder that is new or empty.</param>
    /// <param name="target">The architecture of the trees. By default, the first that the original supports.</param>
    public static void Copy(Assignment original, string directory, Target? target = null)
    {
        if (original.FormatVersion != Assignment.LatestFormatVersion)
        {
            throw new InputException(
                $"{original.Folder} has an older format, which declares no trees. Copy its folder yourself, or give "
                    + $"--from one of: {string.Join(", ", AssignmentFolders.BundledNames)}.");
        }

        Handout.RequireEmpty(directory);
        var rubric = File.ReadAllText(Path.Combine(original.Folder, RubricFile.Name));
        if (target is not null)
        {
            // The first is the default of every command.
            var order = original.Architectures.Prepend(original.RequireSupported(target)).Distinct().ToList();
            original = original with { Architectures = order };
            rubric = RubricFile.WithValue(
                rubric, "architectures", $"[{string.Join(", ", order.Select(each => each.Id))}]");
        }

        var trees = new Dictionary<string, FileTree> { [HandoutFolder] = TreeOf(original, solution: false) };
        if (original.Solution is not null)
        {
            trees[SolutionFolder] = TreeOf(original, solution: true);
        }

        foreach (var (key, tree) in trees)
        {
            tree.Write(Path.Combine(directory, key));
            rubric = RubricFile.WithValue(rubric, key, key);
        }

        var probes = Path.Combine(original.Folder, "probes");
        string?[] others = [original.TaskSheet, .. Directory.Exists(probes) ? Directory.GetFiles(probes) : []];
        foreach (var file in others.OfType<string>())
        {
            CopyFile(file, Path.Combine(directory, Path.GetRelativePath(original.Folder, file)));
        }

        CopyFile(Path.Combine(AssignmentFolders.Common, SchemaName), Path.Combine(directory, SchemaName));
        File.WriteAllText(
            Path.Combine(directory, RubricFile.Name), rubric.Replace($"../common/{SchemaName}", SchemaName));
    }

    // The task sheet stays in one place, beside the rubric.
    private static FileTree TreeOf(Assignment assignment, bool solution) =>
        Handout.Files(assignment with { TaskSheet = null }, solution);

    // Not File.Copy, since an installed tool's files may be read-only.
    private static void CopyFile(string source, string destination)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
        File.WriteAllBytes(destination, File.ReadAllBytes(source));
    }
}
