using System.Text.RegularExpressions;

namespace Xv6.Hosting.Sandboxing;

/// <summary>Builds bubblewrap's arguments, for a file system with the system's programs and little else.</summary>
/// <param name="Program">The full path of bwrap.</param>
/// <param name="Secrets">Files and folders to blank out, should they lie among the system's.</param>
/// <param name="IsRecent">Whether it is 0.8 or later, which can bound /tmp and forbid nested namespaces.</param>
internal sealed partial record Bubblewrap(string Program, IReadOnlyList<string> Secrets, bool IsRecent)
{
    /// <summary>What is shown of a prefix. Never all of /usr or /opt: people keep their work there.</summary>
    private static readonly string[] Installed =
    [
        "bin", "lib", "lib32", "lib64", "libexec", "include",
        "share/perl", "share/perl5", "share/qemu", "share/seabios",
    ];

    public IEnumerable<string> Arguments(Confinement confinement, IReadOnlyList<string> tools)
    {
        var system = SystemPaths(tools);
        var exposed = Secrets.Where(secret => IsInside(secret, system)).ToList();
        var hidden = exposed.FindAll(secret => !IsInside(secret, exposed));
        var readable = confinement.Readable.Concat(tools.Where(tool => !IsInside(tool, system)));
        var writable = confinement.Writable?.Path;

        // As process 1 the command is waited for, so its time is counted, and its end ends all that it started.
        List<string> arguments = ["--unshare-all", "--unshare-user", "--as-pid-1", "--die-with-parent"];
        if (IsRecent)
        {
            arguments.AddRange("--disable-userns", "--size", $"{confinement.Limits.DiskBytes}");
        }

        arguments.AddRange("--tmpfs", "/tmp", "--dev", "/dev");
        arguments.AddRange(system.SelectMany(Show));
        arguments.AddRange(hidden.SelectMany(Hide));
        arguments.AddRange(readable.SelectMany(path => new[] { "--ro-bind", path, path }));
        if (writable is not null)
        {
            arguments.AddRange("--bind", writable, writable);
        }

        arguments.AddRange(hidden.Concat(["/dev", "/"]).SelectMany(path => new[] { "--remount-ro", path }));
        arguments.AddRange("--chdir", writable ?? "/tmp", "--");
        return arguments;

        string[] Show(string path) => Posix.RealPath(path) is { } real && real != path && system.Contains(real)
            ? ["--symlink", real, path]
            : ["--ro-bind", path, path];

        static string[] Hide(string path) =>
            Directory.Exists(path) ? ["--tmpfs", path] : ["--ro-bind", "/dev/null", path];
    }

    /// <summary>The programs and libraries of the system, and of each prefix in whose bin/ a tool lies.</summary>
    private static List<string> SystemPaths(IReadOnlyList<string> tools) =>
    [
        .. tools.Concat(tools.Select(Posix.RealPath)).Select(Path.GetDirectoryName)
            .Where(folder => Path.GetFileName(folder) == "bin").Select(Path.GetDirectoryName)
            .Prepend("/usr").Prepend("/").Distinct()
            .SelectMany(prefix => Installed.Union(TargetFolders(tools)).Select(folder => Path.Combine(prefix!, folder)))
            .Concat(["/etc/alternatives", "/etc/ld.so.cache"]).Where(Path.Exists),
    ];

    /// <summary>A cross tool such as i686-elf-gcc keeps its helpers in a folder named for its target.</summary>
    private static IEnumerable<string> TargetFolders(IReadOnlyList<string> tools) =>
        from tool in tools.Concat(tools.Select(Posix.RealPath))
        let target = TargetOfTool().Match(Path.GetFileName(tool) ?? "")
        where target.Success
        select target.Value;

    [GeneratedRegex(@"^\w+(-\w+)+(?=-(gcc|ld|addr2line)\b)")]
    private static partial Regex TargetOfTool();

    private static bool IsInside(string path, List<string> folders) =>
        folders.Exists(folder => path.StartsWith(folder + '/', StringComparison.Ordinal));
}
