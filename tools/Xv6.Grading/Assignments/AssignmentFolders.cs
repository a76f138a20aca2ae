using Xv6.Grading.Yaml;
using Xv6.Hosting;
using Xv6.Toolchain;

namespace Xv6.Grading.Assignments;

/// <summary>Finds an assignment's folder, from what the user typed.</summary>
internal static class AssignmentFolders
{
    public const string CommonName = "common";
    public const string DefaultFileName = "default";

    /// <summary>What all assignments share.</summary>
    public static string Common => Path.Combine(BundledFiles.Assignments, CommonName);

    /// <summary>The bundled assignment that the file assignments/default names.</summary>
    public static string Default =>
        Path.Combine(
            BundledFiles.Assignments,
            File.ReadAllText(Path.Combine(BundledFiles.Assignments, DefaultFileName)).Trim());

    public static IEnumerable<string> BundledNames =>
        Directory.GetDirectories(BundledFiles.Assignments).Where(HasRubric).Select(folder => Path.GetFileName(folder))
            .Order(StringComparer.Ordinal);

    /// <summary>A folder with a rubric comes before a bundled assignment of the same name.</summary>
    /// <param name="nameOrFolder">Null for the default.</param>
    /// <exception cref="InputException">It is neither.</exception>
    public static string Find(string? nameOrFolder)
    {
        if (nameOrFolder is null)
        {
            return Default;
        }

        if (nameOrFolder != "" && (AtPath(nameOrFolder) ?? Bundled(nameOrFolder)) is { } found)
        {
            return found;
        }

        var missing = Directory.Exists(nameOrFolder)
            ? Path.Combine(nameOrFolder, RubricFile.Name)
            : $"folder '{nameOrFolder}'";
        throw new InputException(
            $"There is no {missing}. Name a folder that holds a {RubricFile.Name}, or a bundled assignment: "
                + $"{string.Join(", ", BundledNames)}.");
    }

    /// <summary>The folder of the bundled assignment with this name, in any case, if there is one.</summary>
    public static string? Bundled(string name) =>
        BundledNames.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
            ? Path.Combine(BundledFiles.Assignments, found)
            : null;

    /// <summary>The full path of the folder, if it holds a rubric.</summary>
    /// <remarks>
    /// Feedback names a teacher's assignment by its path on the teacher's machine. The students' tool takes such a path
    /// for its own copy, which has the folder's name.
    /// </remarks>
    public static string? AtPath(string path)
    {
        var folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        return (BundledFiles.AreForStudents ? Bundled(Path.GetFileName(folder)) : null)
            ?? (HasRubric(folder) ? folder : null);
    }

    /// <summary>The name by which every installation of the tool knows this folder, if it is a bundled one.</summary>
    public static string? BundledName(string folder) =>
        Path.GetDirectoryName(folder) == BundledFiles.Assignments ? Path.GetFileName(folder) : null;

    private static bool HasRubric(string folder) => File.Exists(Path.Combine(folder, RubricFile.Name));
}
