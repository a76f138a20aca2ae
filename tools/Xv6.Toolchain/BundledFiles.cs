using Xv6.Hosting;

namespace Xv6.Toolchain;

/// <summary>Finds the folders that ship with the tool: in a checkout the live ones, so that an edit is seen.</summary>
internal static class BundledFiles
{
    /// <summary>The file that marks the bundle of a tool for students.</summary>
    public const string StudentMarker = "for-students";

    /// <summary>The folder in which an installed tool carries <c>xv6/</c> and <c>assignments/</c>.</summary>
    private const string InstalledFolder = "bundled";

    private static readonly Lazy<string> Found =
        new(() => FindRoot(Path.GetDirectoryName(typeof(BundledFiles).Assembly.Location)!));

    /// <summary>The folder that holds the others.</summary>
    public static string Root => Found.Value;

    /// <summary>The operating system's sources, with the assignment solved.</summary>
    public static string Xv6 => Path.Combine(Root, "xv6");

    public static string Assignments => Path.Combine(Root, "assignments");

    /// <summary>Whether this tool has one assignment, with no solution, no hidden checks and no xv6/.</summary>
    public static bool AreForStudents => File.Exists(Path.Combine(Root, StudentMarker));

    /// <summary>The bundle of a program that runs from <paramref name="programDirectory"/>.</summary>
    public static string FindRoot(string programDirectory)
    {
        var installed = Path.Combine(programDirectory, InstalledFolder);
        if (Directory.Exists(Path.Combine(installed, "assignments")))
        {
            return installed;
        }

        for (var directory = new DirectoryInfo(programDirectory); directory is not null; directory = directory.Parent)
        {
            if (File.Exists(Path.Combine(directory.FullName, "Xv6Harness.sln")))
            {
                return directory.FullName;
            }
        }

        throw new HostException($"The xv6 sources are missing from {installed}. Install the tool again.");
    }
}
