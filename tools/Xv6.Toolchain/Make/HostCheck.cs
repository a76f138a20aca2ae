using System.Text.RegularExpressions;
using Xv6.Hosting;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Make;

/// <summary>Finds in a build's log what the host lacks, which must never look like a fault in the sources.</summary>
/// <param name="tree">The sources.</param>
/// <param name="isSandboxed">Whether the build saw only the system's own programs, and not all of PATH.</param>
internal sealed partial class HostCheck(SourceTree tree, bool isSandboxed)
{
    /// <summary>A missing command counts even if make succeeded, as $(shell) and pipes hide failures.</summary>
    public void RequireCommands(string log, bool hasFailed)
    {
        foreach (var name in MissingCommand().Matches(log).Select(match => match.Groups["name"].Value).Distinct())
        {
            var command = Path.GetFileName(Interpreter(name) ?? name);
            var package = HostPackages.Commands.GetValueOrDefault(command)
                ?? (hasFailed ? HostPackages.OptionalCommands.GetValueOrDefault(command) : null);
            var isOwnFile = name.Contains('/') && name[0] != '/' && Interpreter(name) is null;
            if (package is not null && !isOwnFile && !IsInstalled(command))
            {
                throw Lacks($"the command {command}", package);
            }
        }

        foreach (var name in MissingModule().Matches(log).Select(match => match.Groups["name"].Value))
        {
            if (HostPackages.PythonModules.TryGetValue(name, out var package))
            {
                throw Lacks($"the Python module {name}", package);
            }
        }
    }

    /// <summary>With -nostdinc, a system header is missing on every host, so that is the tree's own mistake.</summary>
    public static void RequireHeaders(IEnumerable<ToolCall> calls, Target target)
    {
        var hosted = calls.Where(call => !call.Invocation.Arguments.Contains("-nostdinc"));
        foreach (var match in hosted.SelectMany(call => MissingHeader().Matches(call.Log)))
        {
            var header = match.Groups["name"].Value;
            var isForSystemHeader = match.Value.StartsWith("/usr/", StringComparison.Ordinal);
            if (HostPackages.Headers.TryGetValue(header, out var package) || isForSystemHeader)
            {
                throw Lacks($"the header {header}", package is null or "libc6-dev" ? target.LibcPackage : package);
            }
        }
    }

    /// <summary>The shim links without a libgcc that the host lacks. That matters only if code calls into it.</summary>
    public static void RequireLibgcc(string log, bool wasLeftOut, Target target)
    {
        if (wasLeftOut && LibgccCall().IsMatch(log))
        {
            throw Lacks($"libgcc for {target.Name}", target.LibgccPackage);
        }
    }

    private static HostException Lacks(string what, string package) =>
        new($"The build needs {what}, which this host lacks. Install it (on Debian: apt install {package}).");

    private bool IsInstalled(string command) => isSandboxed
        ? Executables.Find($"/usr/bin/{command}") is not null || Executables.Find($"/bin/{command}") is not null
        : Executables.Find(command) is not null;

    /// <summary>A script whose interpreter is missing is itself reported as not found.</summary>
    private string? Interpreter(string script) =>
        tree[script.StartsWith("./", StringComparison.Ordinal) ? script[2..] : script] is { } file
        && Shebang().Match(file.Text) is { Success: true } line
            ? line.Groups[1].Value
            : null;

    /// <summary>As make, dash, bash and env say it.</summary>
    [GeneratedRegex(
        @"^((make\S*|\S*env): '?(?<name>[^\s':]+)'?: No such file or directory"
        + @"|\S+: ((line )?\d+: )?(exec: )?(?<name>[^\s:]+): "
        + @"(([Cc]ommand |cannot execute: required file )?not found|\S+ bad interpreter.*))$",
        RegexOptions.Multiline | RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking)]
    private static partial Regex MissingCommand();

    [GeneratedRegex(@"^ModuleNotFoundError: No module named '(?<name>\w+)'", RegexOptions.Multiline)]
    private static partial Regex MissingModule();

    [GeneratedRegex(@"^\S+ fatal error: '?(?<name>[\w./-]+)(: No such file|' file not found)", RegexOptions.Multiline)]
    private static partial Regex MissingHeader();

    [GeneratedRegex(@"undefined reference to .__[a-z]+[sdtx][if]\d?'")]
    private static partial Regex LibgccCall();

    [GeneratedRegex(@"\A#! ?(\S{1,200})")]
    private static partial Regex Shebang();
}
