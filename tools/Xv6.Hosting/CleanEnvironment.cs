using CliWrap;

namespace Xv6.Hosting;

internal static class CleanEnvironment
{
    /// <summary>
    /// Has the C library take memory in large steps and in huge pages. Page faults are otherwise a quarter of what it
    /// costs to start QEMU.
    /// </summary>
    public static Command WithFewerPageFaults(this Command command) => command.WithEnvironmentVariables(
        variables => variables.Set(
            "GLIBC_TUNABLES", "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=8388608:glibc.malloc.arena_max=1"));

    /// <summary>Inherits nothing: the command sees only the variables set on it, and these defaults.</summary>
    public static Command WithCleanEnvironment(this Command command, string path, string temporary)
    {
        var variables = Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .ToDictionary(name => name, _ => (string?)null);
        variables["PATH"] = path;
        variables["TMPDIR"] = temporary;
        variables["HOME"] = temporary;
        variables["LC_ALL"] = "C";
        foreach (var (name, value) in command.EnvironmentVariables)
        {
            variables[name] = value;
        }

        return command.WithEnvironmentVariables(variables);
    }
}
