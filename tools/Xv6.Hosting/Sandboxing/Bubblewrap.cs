namespace Xv6.Hosting.Sandboxing;

/// <summary>Describes to bubblewrap a world that holds the system's programs and little else.</summary>
/// <param name="Program">The full path of bwrap.</param>
/// <param name="Hidden">Folders to blank out, should they lie among the system's.</param>
/// <param name="IsRecent">Whether it is 0.8 or later, which can bound /tmp and forbid nested namespaces.</param>
internal sealed record Bubblewrap(string Program, IReadOnlyList<string> Hidden, bool IsRecent)
{
    /// <summary>What is shown of an installation prefix. Never all of /usr or /opt: people keep their work there.</summary>
    private static readonly string[] Installed =
    [
        "bin", "lib", "lib32", "lib64", "libexec", "include", "i686-elf", "i686-linux-gnu",
        "share/perl", "share/perl5", "share/qemu", "share/seabios",
    ];

    public IEnumerable<string> Arguments(Confinement confinement, IEnumerable<string> tools)
    {
        // As process 1 the command is waited for, so its time is counted, and its end is the end of all that it started.
        List<string> arguments = ["--unshare-all", "--unshare-user", "--as-pid-1", "--die-with-parent"];
        arguments.AddRange(IsRecent ? ["--disable-userns", "--size", $"{confinement.Limits.DiskBytes}"] : []);
        arguments.AddRange("--tmpfs", "/tmp", "--dev", "/dev", "--remount-ro", "/dev");

        var prefixes = tools.SelectMany(tool => new[] { tool, Posix.RealPath(tool) })
            .Select(Path.GetDirectoryName).Where(folder => Path.GetFileName(folder) == "bin").Select(Path.GetDirectoryName);
        var system = prefixes.Prepend("/usr").Prepend("/").Distinct()
            .SelectMany(prefix => Installed.Select(folder => Path.Combine(prefix!, folder)))
            .Concat(["/etc/alternatives", "/etc/ld.so.cache"]).Where(Path.Exists).ToList();
        foreach (var path in system)
        {
            var real = Posix.RealPath(path)!;
            arguments.AddRange(real != path && system.Contains(real) ? ["--symlink", real, path] : ["--ro-bind", path, path]);
        }

        foreach (var path in Hidden.Where(path => system.Exists(shown => IsInside(path, shown))))
        {
            arguments.AddRange(Directory.Exists(path) ? ["--tmpfs", path, "--remount-ro", path] : ["--ro-bind", "/dev/null", path]);
        }

        foreach (var path in confinement.Readable.Concat(tools.Where(tool => !IsShown(tool))))
        {
            arguments.AddRange("--ro-bind", path, path);
        }

        var writable = confinement.Writable?.Path;
        arguments.AddRange(writable is null ? [] : ["--bind", writable, writable]);
        return [.. arguments, "--chdir", writable ?? "/tmp", "--remount-ro", "/", "--"];

        bool IsShown(string tool) => system.Exists(shown => IsInside(tool, shown));
    }

    public static bool IsInside(string path, string folder) => path.StartsWith(folder + '/', StringComparison.Ordinal);
}
