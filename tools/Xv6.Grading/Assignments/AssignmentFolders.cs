using Xv6.Grading.Yaml;
using Xv6.Hosting;
using Xv6.Toolchain;

namespace Xv6.Grading.Assignments;

/// <summary>Finds an assignment's folder, from what the user typed.</summary>
internal static class AssignmentFolders
{
    /// <summary>What all assignments share.</summary>
    public static string Common => Path.Combine(BundledFiles.Assignments, "common");

    /// <summary>The bundled assignment that the file assignments/default names.</summary>
    public static string Default =>
        Path.Combine(
            BundledFiles.Assignments, File.ReadAllText(Path.Combine(BundledFiles.Assignments, "default")).Trim());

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

        if (nameOrFolder != "" && HasRubric(nameOrFolder))
        {
            return Path.TrimEndingDirectorySeparator(Path.GetFullPath(nameOrFolder));
        }

        var found = BundledNames.FirstOrDefault(name => name.Equals(nameOrFolder, StringComparison.OrdinalIgnoreCase));
        if (found is not null)
        {
            return Path.Combine(BundledFiles.Assignments, found);
        }

        var missing = Directory.Exists(nameOrFolder)
            ? Path.Combine(nameOrFolder, RubricFile.Name)
            : $"folder '{nameOrFolder}'";
        throw new InputException(
            $"There is no {missing}. Name a folder that holds a {RubricFile.Name}, or a bundled assignment: "
                + $"{string.Join(", ", BundledNames)}.");
    }

    /// <summary>The name by which every installation of the tool knows this folder, if it is a bundled one.</summary>
    public static string? BundledName(string folder) =>
        Path.GetDirectoryName(folder) == BundledFiles.Assignments ? Path.GetFileName(folder) : null;

    private static bool HasRubric(string folder) => File.Exists(Path.Combine(folder, RubricFile.Name));
}
