namespace Xv6.Hosting.Sandboxing;

/// <summary>Describes to bubblewrap a world that holds the system's programs and little else.</summary>
/// <param name="Program">The full path of bwrap.</param>
/// <param name="Secrets">Files and folders to blank out, should they lie among the system's.</param>
/// <param name="IsRecent">Whether it is 0.8 or later, which can bound /tmp and forbid nested namespaces.</param>
internal sealed record Bubblewrap(string Program, IReadOnlyList<string> Secrets, bool IsRecent)
{
    /// <summary>What is shown of a prefix. Never all of /usr or /opt: people keep their work there.</summary>
    private static readonly string[] Installed =
    [
        "bin", "lib", "lib32", "lib64", "libexec", "include", "i686-elf", "i686-linux-gnu",
        "share/perl", "share/perl5", "share/qemu", "share/seabios",
    ];

    public IEnumerable<string> Arguments(Confinement confinement, IReadOnlyList<string> tools)
    {
        var system = SystemPaths(tools);
        var exposed = Secrets.Where(secret => IsInside(secret, system)).ToList();
        var hidden = exposed.FindAll(secret => !IsInside(secret, exposed));
        var readable = confinement.Readable.Concat(tools.Where(tool => !IsInside(tool, system)));
        var writable = confinement.Writable?.Path;
        return
        [
            // As process 1 the command is waited for, so its time is counted, and its end ends all that it started.
            "--unshare-all", "--unshare-user", "--as-pid-1", "--die-with-parent",
            .. IsRecent ? Words("--disable-userns", "--size", $"{confinement.Limits.DiskBytes}") : [],
            "--tmpfs", "/tmp", "--dev", "/dev",
            .. system.SelectMany(Show),
            .. hidden.SelectMany(Hide),
            .. readable.SelectMany(path => Words("--ro-bind", path, path)),
            .. writable is null ? [] : Words("--bind", writable, writable),
            .. hidden.Concat(["/dev", "/"]).SelectMany(path => Words("--remount-ro", path)),
            "--chdir", writable ?? "/tmp", "--",
        ];

        string[] Show(string path) => Posix.RealPath(path) is { } real && real != path && system.Contains(real)
            ? ["--symlink", real, path]
            : ["--ro-bind", path, path];

        static string[] Hide(string path) =>
            Directory.Exists(path) ? ["--tmpfs", path] : ["--ro-bind", "/dev/null", path];

        static string[] Words(params string[] words) => words;
    }

    /// <summary>The programs and libraries of the system, and of each prefix in whose bin/ a tool lies.</summary>
    private static List<string> SystemPaths(IReadOnlyList<string> tools) =>
    [
        .. tools.Concat(tools.Select(Posix.RealPath)).Select(Path.GetDirectoryName)
            .Where(folder => Path.GetFileName(folder) == "bin").Select(Path.GetDirectoryName)
            .Prepend("/usr").Prepend("/").Distinct()
            .SelectMany(prefix => Installed.Select(folder => Path.Combine(prefix!, folder)))
            .Concat(["/etc/alternatives", "/etc/ld.so.cache"]).Where(Path.Exists),
    ];

    private static bool IsInside(string path, List<string> folders) =>
        folders.Exists(folder => path.StartsWith(folder + '/', StringComparison.Ordinal));
}
