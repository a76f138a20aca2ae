using System.Text;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Patches;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Toolchain;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Targets;

namespace Xv6.Course.Handouts;

/// <summary>An assignment's two trees: the one that students start from, and the solved one.</summary>
/// <remarks>
/// One that is made from our kernel holds one architecture: the target, or by default the assignment's first.
/// </remarks>
internal static class Handout
{
    /// <summary>Writes the tree, solved or not, into a folder that is new or empty.</summary>
    public static void Write(Assignment assignment, string directory, bool solution, Target? target = null)
    {
        RequireEmpty(directory);
        Files(assignment, solution, target).Write(directory);
    }

    public static void RequireEmpty(string directory)
    {
        if (File.Exists(directory)
            || (Directory.Exists(directory) && Directory.EnumerateFileSystemEntries(directory).Any()))
        {
            throw new InputException($"{directory} already holds something. Name a new or empty folder.");
        }
    }

    public static FileTree Files(Assignment assignment, bool solution, Target? target = null)
    {
        var recipe = solution ? SolutionOf(assignment) : assignment.Handout;
        var tree = Make(recipe, assignment, target ?? assignment.Architectures[0]);
        tree = recipe is TreeRecipe.Derived ? tree.InOwnForms() : tree;

        // This refuses a tree of the assignment's own that is for another architecture.
        _ = Target.For(tree.Has, target);
        return assignment.TaskSheet is { } sheet
            ? tree.With(Path.GetFileName(sheet), ReadDeclared(sheet), executable: false)
            : tree;
    }

    /// <summary>A folder that holds the handout. It is shared, so never change it.</summary>
    public static string Folder(Assignment assignment, Target? target = null) =>
        TreeCache.FolderOf(Files(assignment, solution: false, target));

    /// <summary>A folder that holds the solution. It is shared, so never change it.</summary>
    public static string SolutionFolder(Assignment assignment, Target? target = null) => SolutionOf(assignment) switch
    {
        TreeRecipe.InFolder folder => folder.Path,
        TreeRecipe.Derived { Origin: TreeOrigin.SolvedKernel, PatchPath: null, OwnPatchPaths.Count: 0 } =>
            BundledFiles.Xv6,
        _ => TreeCache.FolderOf(Files(assignment, solution: true, target)),
    };

    private static TreeRecipe SolutionOf(Assignment assignment) =>
        assignment.Solution
            ?? throw new InputException(
                BundledFiles.AreForStudents
                    ? "This tool holds no solution. To use your own tree, run it in your handout, or give --source."
                    : $"{assignment.Folder} declares no solution. Name a tree on the command line, or add 'solution' "
                        + "to the rubric.");

    private static FileTree Make(TreeRecipe recipe, Assignment assignment, Target target)
    {
        if (recipe is TreeRecipe.InFolder folder)
        {
            return Directory.Exists(folder.Path) ? TreeReader.Read(folder.Path) : throw Missing(folder.Path);
        }

        var derived = (TreeRecipe.Derived)recipe;
        var tree = derived.Origin == TreeOrigin.Handout
            ? Make(assignment.Handout, assignment, target)
            : Kernel(solved: derived.Origin == TreeOrigin.SolvedKernel).KeepOnly(target);
        string?[] patches = [derived.PatchPath, derived.OwnPatchPaths.GetValueOrDefault(target.Id)];
        return patches.OfType<string>().Aggregate(
            tree, (before, patch) => PatchApplier.Apply([ReadDeclared(patch)], before, CancellationToken.None).Tree);
    }

    /// <summary>Our kernel. The unsolved one is derived from xv6/, so that there is one kernel to maintain.</summary>
    private static FileTree Kernel(bool solved)
    {
        var unsolved = Path.Combine(AssignmentFolders.Common, "unsolved");
        var omitted = solved ? [] : File.ReadAllLines($"{unsolved}.omit");
        var files = Sources(BundledFiles.Xv6)
            .Where(file => !omitted.Contains(file.Path))
            .Select(file => (file.Path, Text: SolutionMarkers.Remove(file.Text, solved, file.Path)))
            .Concat(solved ? [] : Sources(unsolved))
            .Append((Path: ".gitignore", Text: "build/\n"));
        return files.Aggregate(
            FileTree.Empty,
            (tree, file) => tree.With(file.Path, Encoding.Latin1.GetBytes(file.Text), executable: false));
    }

    private static IEnumerable<(string Path, string Text)> Sources(string directory) =>
        SourceTree.Load(directory, isTrusted: true).Files
            .Where(file => !file.Path.EndsWith("proj", StringComparison.Ordinal))
            .Select(file => (file.Path, file.Text));

    private static byte[] ReadDeclared(string path) =>
        File.Exists(path) ? File.ReadAllBytes(path) : throw Missing(path);

    private static InputException Missing(string path) =>
        new($"There is no {path}, which the rubric names. Put it there, or correct the rubric.");
}
