using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using Xv6.Course.Archives;
using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Hosting;
using Xv6.Toolchain;

namespace Xv6.Course.Exports;

/// <summary>
/// An autograder for Gradescope: a zip with this tool, the .NET runtime under it, and the assignment.
/// </summary>
internal sealed record GradescopePackage
{
    /// <summary>Kept back from the time limit, for starting the container and for collecting the result.</summary>
    private const int SpareSeconds = 30;

    /// <summary>The folder of the tool's assemblies.</summary>
    public required string Tool { get; init; }

    /// <summary>The assignment's folder. Null for the tool's own.</summary>
    public string? Assignment { get; init; }

    /// <summary>The course's base. Null for the handout.</summary>
    public string? Base { get; init; }

    /// <summary>The time limit that is set in Gradescope.</summary>
    public int Minutes { get; init; } = 10;

    public void Write(string path)
    {
        if (!OperatingSystem.IsLinux() || RuntimeInformation.ProcessArchitecture != Architecture.X64
            || RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal))
        {
            throw new HostException(
                "The package carries the .NET runtime that is running, and Gradescope needs one for x86-64 Linux with "
                + $"glibc, not for {RuntimeInformation.RuntimeIdentifier}. Make the package on such a host.");
        }

        // Listed first, since the zip may be written into one of these folders.
        var files = Runtime().Concat(Folder(Tool, "tool").Where(file => IsNeeded(file.Name))).ToList();
        (string? Folder, string Name)[] trees =
        [
            (BundledFiles.Xv6, "tool/bundled/xv6"), (BundledFiles.Assignments, "tool/bundled/assignments"),
            (Assignment, "assignment"), (Base, "base"),
        ];
        files.AddRange(
            trees.Where(tree => tree.Folder is not null).SelectMany(tree => Sources(tree.Folder!, tree.Name)));
        AtomicFile.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            Add(zip, "setup.sh", EmbeddedText.Read("setup.sh"));
            Add(zip, "run_autograder", EmbeddedText.Read("run_autograder.sh"));
            Add(zip, "common.sh", EmbeddedText.Read("common.sh"));
            Add(zip, "unfinished.json", GradescopeResults.Unfinished());
            Add(zip, "seconds", ((Minutes * 60) - SpareSeconds).ToString(CultureInfo.InvariantCulture));
            files.ForEach(file => zip.CreateEntryFromFile(file.Path, file.Name));
        });
    }

    /// <summary>The launcher, its resolver and the one framework, laid out as an installation of .NET.</summary>
    private static IEnumerable<(string Path, string Name)> Runtime()
    {
        var framework = Path.TrimEndingDirectorySeparator(RuntimeEnvironment.GetRuntimeDirectory());
        var root = Path.GetFullPath(Path.Combine(framework, "../../.."));
        var (launcher, resolvers) = (Path.Combine(root, "dotnet"), Path.Combine(root, "host"));
        return File.Exists(launcher) && Directory.Exists(resolvers)
            ?
            [
                (launcher, "dotnet/dotnet"), .. Folder(resolvers, "dotnet/host"),
                .. Folder(framework, $"dotnet/{Path.GetRelativePath(root, framework)}"),
                .. Directory
                    .GetFiles(root, "*.txt")
                    .Select(licence => (licence, $"dotnet/{Path.GetFileName(licence)}")),
            ]
            : throw new HostException($"There is no installation of .NET in {root} to put in the package.");
    }

    private static bool IsNeeded(string name) =>
        !TreePath.IsUnder(name, "tool/bundled/") && Path.GetExtension(name) is ".dll" or ".json" or ".so";

    private static IEnumerable<(string Path, string Name)> Sources(string folder, string name) =>
        TreeReader.Read(folder).Paths
            .Union(FolderReader.List(folder).Select(file => file.Path).Where(IsAssignmentData))
            .Select(path => (Path.Combine(folder, path), $"{name}/{path}"));

    /// <summary>An assignment's patches and released handouts, which in a student's tree would be left out.</summary>
    private static bool IsAssignmentData(string path) =>
        PatchFiles.IsNamedAsOne(path) || TreePath.Name(TreePath.Folder(path).TrimEnd('/')) == "released";

    private static IEnumerable<(string Path, string Name)> Folder(string folder, string name) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(path => (path, $"{name}/{Path.GetRelativePath(folder, path)}"));

    private static void Add(ZipArchive zip, string name, string text)
    {
        var entry = zip.CreateEntry(name);
        entry.ExternalAttributes =
            Convert.ToInt32(text.StartsWith("#!", StringComparison.Ordinal) ? "100755" : "100644", 8) << 16;
        using var content = entry.Open();
        content.Write(Encoding.UTF8.GetBytes(text));
    }
}
