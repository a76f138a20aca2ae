using CliWrap;

namespace Xv6.Hosting;

internal static class CleanEnvironment
{
    /// <summary>Inherits nothing: the command sees only the variables set on it, and these defaults.</summary>
    public static Command WithCleanEnvironment(this Command command, string path, string temporary)
    {
        var variables = Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .ToDictionary(name => name, _ => (string?)null);
        (variables["PATH"], variables["TMPDIR"], variables["HOME"], variables["LC_ALL"]) =
            (path, temporary, temporary, "C");
        foreach (var (name, value) in command.EnvironmentVariables)
        {
            variables[name] = value;
        }

        return command.WithEnvironmentVariables(variables);
    }
}
