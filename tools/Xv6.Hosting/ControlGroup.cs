using System.Globalization;

namespace Xv6.Hosting;

/// <summary>Reads the limit on tasks that Docker's <c>--pids-limit</c> and systemd's <c>TasksMax</c> set.</summary>
internal static class ControlGroup
{
    /// <summary>How many more tasks our version 2 control group and its ancestors allow.</summary>
    /// <param name="root">The folder that holds proc/ and sys/.</param>
    public static long FreeTasks(string root)
    {
        const string Version2 = "0::";
        var group = Read(Path.Join(root, "proc/self/cgroup")).Split('\n')
            .FirstOrDefault(line => line.StartsWith(Version2, StringComparison.Ordinal))?[Version2.Length..];
        var free = long.MaxValue;
        for (; group is not null; group = Path.GetDirectoryName(group))
        {
            var folder = Path.Join(root, "sys/fs/cgroup", group);
            if (long.TryParse(Read($"{folder}/pids.max"), CultureInfo.InvariantCulture, out var most)
                && long.TryParse(Read($"{folder}/pids.current"), CultureInfo.InvariantCulture, out var used))
            {
                free = Math.Min(free, most - used);
            }
        }

        return free;
    }

    private static string Read(string path)
    {
        try
        {
            return File.Exists(path) ? File.ReadAllText(path) : "";
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }
}
