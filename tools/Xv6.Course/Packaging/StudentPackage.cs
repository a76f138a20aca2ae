using System.IO.Compression;
using System.Text;
using Xv6.Course.Files;
using Xv6.Course.Handouts;
using Xv6.Course.Intake;
using Xv6.Course.Results;
using Xv6.Grading.Assignments;
using Xv6.Grading.Rubrics;
using Xv6.Grading.Yaml;
using Xv6.Hosting;
using Xv6.Toolchain;
using Xv6.Toolchain.Targets;

namespace Xv6.Course.Packaging;

/// <summary>What students get: a zip with the handout, and a tool that knows only its visible checks.</summary>
/// <remarks>
/// Nothing is copied whole and then pruned. Each file is added because students need it, so a new file in an
/// assignment's folder stays out. The tool's one assignment holds the base as a folder, which keeps the id that the
/// staff's grader knows, and needs none of the solved kernel in xv6/.
/// </remarks>
/// <param name="rubric">The assignment's whole rubric.</param>
/// <param name="courseBase">The folder of the course's base. Null for the assignment's handout.</param>
/// <param name="wanted">The architecture. Null for the base's, or else the assignment's first.</param>
internal sealed class StudentPackage(Rubric rubric, string? courseBase, Target? wanted)
{
    private const string HandoutFolder = "handout";
    private const string ToolFolder = "tool";

    private Assignment Assignment => rubric.Assignment;

    private string Name => Path.GetFileName(Assignment.Folder);

    /// <param name="path">The zip to write.</param>
    /// <param name="tool">The folder of the tool's assemblies.</param>
    public void Write(string path, string tool)
    {
        RequirePackable();
        var tree = courseBase is null
            ? Handout.Files(Assignment, solution: false, wanted)
            : TreeReader.Read(courseBase);
        var target = Assignment.RequireSupported(Target.For(tree.Has, wanted));
        RequireUnsolved(tree, target);
        var package = ToolPackage.Make(tool, Bundle(tree, target));
        AtomicFile.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            zip.Add("README.md", Encoding.UTF8.GetBytes(Instructions(target)));
            zip.Add($"{ToolFolder}/{package.Name}", package.Content);
            zip.Add(
                $"{HandoutFolder}/{HandoutSettings.Name}", Encoding.UTF8.GetBytes(HandoutSettings.Text(Name, tree)));
            foreach (var file in tree.Paths)
            {
                zip.Add($"{HandoutFolder}/{file}", tree[file]!.Content, tree[file]!.Executable);
            }

            // Inside a course's base, the sheet would make it another tree than the one that staff grade against.
            if (courseBase is not null && Assignment.TaskSheet is { } sheet)
            {
                zip.Add($"sheet/{Path.GetFileName(sheet)}", File.ReadAllBytes(sheet));
            }
        });
    }

    private void RequirePackable()
    {
        if (Assignment.FormatVersion != Assignment.LatestFormatVersion)
        {
            throw new InputException(
                $"{Assignment.Folder} has an older format, which relies on the solved default assignment. Run "
                    + "xv6 new DIR, and put your checks in place of those in the copy.");
        }

        if (rubric.Checks.All(check => check.Hidden))
        {
            throw new InputException(
                "Every check is hidden, so students would have none to run. Make one visible, or give out only what "
                    + "xv6 handout writes.");
        }

        if (Name is AssignmentFolders.CommonName or AssignmentFolders.DefaultFileName)
        {
            throw new InputException($"The tool uses the name '{Name}' itself. Rename the assignment's folder.");
        }
    }

    private void RequireUnsolved(FileTree tree, Target target)
    {
        const string Cure = "Name a clean copy of the tree that students start from.";
        var folder = courseBase ?? (Assignment.Handout as TreeRecipe.InFolder)?.Path;
        var name = folder ?? "The handout";
        if (!tree.Paths.Any(path => !path.Contains('/') && FileKinds.IsMakefile(path)))
        {
            throw new InputException($"{name} has no Makefile. {Cure}");
        }

        var solution = Assignment.Solution is TreeRecipe.InFolder { Path: var own } ? TreeReader.Read(own)
            : Assignment.Solution is null ? null
            : Handout.Files(Assignment, solution: true, Assignment.Handout is TreeRecipe.Derived ? target : null);
        if (solution is not null && !solution.Differences(tree).Any(FileKinds.IsSource))
        {
            throw new InputException($"{name} is the assignment's solution. {Cure}");
        }

        var secret = tree.Paths.FirstOrDefault(path =>
            TreePath.Name(path) == RubricFile.Name
            || SolutionMarkers.AreIn(Encoding.Latin1.GetString(tree[path]!.Content))
            || (folder is not null && Assignment.Solution is TreeRecipe.InFolder solved
                && TreePath.IsUnder(Path.GetFullPath(Path.Combine(folder, path)), FolderPath(solved.Path))));
        if (secret is not null)
        {
            throw new InputException($"{name} holds {secret}, which is a rubric or part of a solution. {Cure}");
        }

        static string FolderPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)) + "/";
    }

    private Dictionary<string, byte[]> Bundle(FileTree tree, Target target)
    {
        var own = $"assignments/{Name}";
        var files = new Dictionary<string, byte[]>
        {
            [BundledFiles.StudentMarker] = "This tool has one assignment, without its solution.\n"u8.ToArray(),
            [$"assignments/{AssignmentFolders.DefaultFileName}"] = Encoding.UTF8.GetBytes($"{Name}\n"),
            [$"{own}/{RubricFile.Name}"] = Encoding.UTF8.GetBytes(VisibleRubric.Text(rubric, HandoutFolder, target)),
        };
        foreach (var path in tree.Paths)
        {
            files[$"{own}/{HandoutFolder}/{path}"] = tree[path]!.Content;
        }

        AddProbes(own, VisibleProbes.Of(rubric));
        AddProbes($"assignments/{AssignmentFolders.CommonName}", Directory.GetFiles(Assignment.ProbeFolders[^1]));
        return files;

        void AddProbes(string folder, IEnumerable<string> paths)
        {
            foreach (var path in paths)
            {
                files[$"{folder}/probes/{Path.GetFileName(path)}"] = File.ReadAllBytes(path);
            }
        }
    }

    private string Instructions(Target target) =>
        $"""
        # {Assignment.Title}

        `{HandoutFolder}/` is your tree, for {target.Name}. You may move it and rename it. To install the tool you need
        Linux and the [.NET 10 SDK](https://dotnet.microsoft.com/download). In this folder, run:

        ```sh
        dotnet tool install --global {ToolPackage.Id} --source {ToolFolder} --allow-downgrade
        cd {HandoutFolder}
        xv6 doctor     # says what else to install
        xv6 exec ls    # builds and boots your tree, and types a command
        xv6 grade      # runs the checks
        xv6 submit     # makes the patch to hand in
        ```

        The tool knows only this assignment, and replaces that of an earlier one. Your staff may run more checks.

        """;
}
