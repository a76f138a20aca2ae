namespace Xv6.Hosting;

/// <summary>Finds the host's programs.</summary>
internal static class Executables
{
    /// <summary>The full path of a program on PATH, or null. A name with a slash is not searched for.</summary>
    public static string? Find(string name)
    {
        string[] directories = name.Contains('/')
            ? [Environment.CurrentDirectory]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':', StringSplitOptions.RemoveEmptyEntries);
        return directories.Select(directory => Path.GetFullPath(Path.Combine(directory, name))).FirstOrDefault(CanRun);
    }

    /// <summary>The full path of a program that the Debian <paramref name="package"/> provides.</summary>
    public static string Require(string name, string package) =>
        Find(name) ?? throw new HostException($"{name} is not on PATH. Install it (on Debian: apt install {package}).");

    private static bool CanRun(string path) =>
        File.Exists(path) && File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute);
}
