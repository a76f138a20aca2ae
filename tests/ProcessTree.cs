using System.Globalization;

namespace Xv6.Testing;

/// <summary>Finds the processes that a test has started, in /proc.</summary>
internal static class ProcessTree
{
    /// <summary>Those below a process that have this text in their command line.</summary>
    public static List<int> Descendants(int ancestor, string text) =>
    [
        .. Directory.GetDirectories("/proc")
            .Select(directory => Number(Path.GetFileName(directory)))
            .Where(pid => Read(pid, "cmdline").Contains(text) && ChildAbove(pid, ancestor) is not null),
    ];

    /// <summary>A process that has ended has no command line, even while it waits to be reaped.</summary>
    public static bool IsAlive(int pid) => Read(pid, "cmdline") != "";

    /// <summary>The child of the ancestor from which a process descends, or null if it does not.</summary>
    public static int? ChildAbove(int pid, int ancestor) =>
        Read(pid, "stat").Split(") ")[^1].Split(' ') is not [_, var parent, ..] ? null
        : Number(parent) == ancestor ? pid
        : ChildAbove(Number(parent), ancestor);

    private static int Number(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : 0;

    private static string Read(int pid, string file)
    {
        try
        {
            return File.ReadAllText($"/proc/{pid}/{file}");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
