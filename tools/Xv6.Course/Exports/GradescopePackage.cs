using System.Globalization;
using System.IO.Compression;
using System.Text;
using Xv6.Course.Files;
using Xv6.Course.Handouts;
using Xv6.Course.Intake;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Toolchain;
using Xv6.Toolchain.Targets;

namespace Xv6.Course.Exports;

/// <summary>
/// An autograder for Gradescope: a zip with this tool, the .NET runtime under it, and the assignment.
/// </summary>
internal sealed record GradescopePackage
{
    /// <summary>The longest time limit that Gradescope offers.</summary>
    public const int MostMinutes = 40;

    /// <summary>Kept back from the time limit, for starting the container and for collecting the result.</summary>
    private const int SpareSeconds = 30;

    private const string BundledAssignments = "tool/bundled/assignments";

    /// <summary>The folder of the tool's assemblies.</summary>
    public required string Tool { get; init; }

    public required Assignment Assignment { get; init; }

    /// <summary>The course's base. Null for the assignment's handout.</summary>
    public string? Base { get; init; }

    /// <summary>The architecture of that handout. Null for the assignment's first.</summary>
    public Target? Target { get; init; }

    /// <summary>The time limit that is set in Gradescope.</summary>
    public required int Minutes { get; init; }

    /// <summary>
    /// Whether the assignment has a solution that must get full marks. A rubric of version 1 only inherits the default
    /// assignment's, and a course's base may not be what the solution was written for.
    /// </summary>
    private bool HasOwnSolution => Base is null && Assignment is { FormatVersion: > 1, Solution: not null };

    /// <summary>Refuses what Gradescope could not run, before any long work.</summary>
    public void Validate()
    {
        if (BundledFiles.AreForStudents)
        {
            throw new InputException("This is the students' tool, which lacks the hidden checks. Use the staff's.");
        }

        if (Minutes is < 1 or > MostMinutes)
        {
            throw new InputException(
                $"--minutes is {Minutes}, but Gradescope stops an autograder after {MostMinutes} minutes at most. "
                + $"Give the limit that is set in Gradescope, from 1 to {MostMinutes}.");
        }

        _ = GradescopeRuntime.Files();
    }

    public void Write(string path)
    {
        // Listed first, since the zip may be written into one of these folders.
        var (assignmentFolder, assignmentFiles) = PackAssignment();
        List<PackedFile> files =
        [
            .. GradescopeRuntime.Files(),
            .. PackedFile.Under("tool", Tool, PackedFile.AllIn(Tool)).Where(file => IsNeeded(file.Name)),
            .. PackedFile.Under("tool/bundled/xv6", BundledFiles.Xv6, Sources(BundledFiles.Xv6)),
            .. PackedFile.Under(
                BundledAssignments, BundledFiles.Assignments, PackedFile.AllIn(BundledFiles.Assignments)),
            .. assignmentFiles,
        ];
        if (Base is not null)
        {
            files.AddRange(PackedFile.Under("base", Base, Sources(Base)));
        }

        var start = Base is null ? Handout.Files(Assignment, solution: false, Target) : TreeReader.Read(Base);
        AtomicFile.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            Add(zip, "setup.sh", EmbeddedText.Read("setup.sh"));
            Add(zip, "run_autograder", EmbeddedText.Read("run_autograder.sh"));
            Add(zip, "common.sh", EmbeddedText.Read("common.sh"));
            Add(zip, "unfinished.json", GradescopeResults.Unfinished());
            Add(zip, "seconds", ((Minutes * 60) - SpareSeconds).ToString(CultureInfo.InvariantCulture));
            Add(zip, "assignment-folder", assignmentFolder);
            Add(zip, "architecture", Target.For(start.Has).Id);
            if (HasOwnSolution)
            {
                Add(zip, "has-solution", "");
            }

            files.ForEach(file => zip.CreateEntryFromFile(file.Source, file.Name));
        });
    }

    /// <summary>The assignment's folder in the package, and the files that the tool does not bundle already.</summary>
    private (string Folder, List<PackedFile> Files) PackAssignment()
    {
        if (AssignmentFolders.BundledName(Assignment.Folder) is { } name)
        {
            return ($"{BundledAssignments}/{name}", []);
        }

        // A rubric may name "../xv6", so its folder keeps its place among all that it names. It keeps its name too,
        // by which the students' tool knows it in a Reproduce command.
        var paths = Sources(Assignment.Folder).Concat(DeclaredFiles()).Select(Path.GetFullPath).Distinct().ToList();
        var root = paths.Append(Assignment.Folder).Select(TreePath.Folder).Aggregate(TreePath.CommonFolder);
        var folder = $"assignment/{Path.GetRelativePath(root, Assignment.Folder)}";
        return (folder, PackedFile.Under("assignment", root, paths));
    }

    /// <summary>What the rubric names. Some of it, such as a patch, would not count among a folder's sources.</summary>
    private List<string> DeclaredFiles()
    {
        List<string> files = [];
        if (Assignment.FormatVersion == 1)
        {
            return files;
        }

        string?[] declared = [.. PathsOf(Assignment.Handout), .. PathsOf(Assignment.Solution), Assignment.TaskSheet];
        foreach (var path in declared.OfType<string>())
        {
            if (!TreePath.IsUnder(path, Assignment.Folder + "/"))
            {
                throw new InputException(
                    $"The rubric names {path}, and Gradescope has no such path. Write it relative to the rubric.");
            }

            if (!Path.Exists(path))
            {
                throw new InputException($"There is no {path}, which the rubric names. Put it there.");
            }

            files.AddRange(Directory.Exists(path) ? Sources(path) : [path]);
        }

        if (Directory.Exists(Assignment.ReleasedHandouts))
        {
            files.AddRange(PackedFile.AllIn(Assignment.ReleasedHandouts));
        }

        return files;
    }

    private static string?[] PathsOf(TreeRecipe? recipe) => recipe switch
    {
        TreeRecipe.InFolder folder => [folder.Path],
        TreeRecipe.Derived derived => [derived.PatchPath, .. derived.OwnPatchPaths.Values],
        _ => [],
    };

    private static bool IsNeeded(string name) =>
        !TreePath.IsUnder(name, "tool/bundled/") && Path.GetExtension(name) is ".dll" or ".json" or ".so";

    private static IEnumerable<string> Sources(string folder) =>
        TreeReader.Read(folder).Paths.Select(path => Path.Combine(folder, path));

    private static void Add(ZipArchive zip, string name, string text) =>
        zip.Add(name, Encoding.UTF8.GetBytes(text), executable: text.StartsWith("#!", StringComparison.Ordinal));
}
