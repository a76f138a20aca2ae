using CliWrap;

namespace Xv6.Hosting;

internal static class CleanEnvironment
{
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
