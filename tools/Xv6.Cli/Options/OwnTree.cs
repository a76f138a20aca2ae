using System.CommandLine;
using System.Runtime.CompilerServices;
using Xv6.Course.Handouts;
using Xv6.Hosting;

namespace Xv6.Cli.Options;

/// <summary>The handout that the user is working in, whose xv6.yaml stands in for the options left out.</summary>
/// <remarks>
/// An xv6.yaml is a student's to edit. So it counts only where the command is about the tree around the working
/// directory, and never because it lies in something that is being graded.
/// </remarks>
internal static class OwnTree
{
    private const string SourceOption = "--source";

    private static readonly ConditionalWeakTable<ParseResult, string> Adopted = [];

    /// <summary>The root of the handout around the working directory, if there is one.</summary>
    public static string? Enclosing => HandoutSettings.FindRoot(".");

    /// <summary>Makes a command that has no --source use this handout.</summary>
    public static void Adopt(this ParseResult parsed, string root) => Adopted.AddOrUpdate(parsed, root);

    /// <summary>The root of the handout that the command is about, if it is about the enclosing one.</summary>
    public static string? OwnRoot(this ParseResult parsed)
    {
        if (Adopted.TryGetValue(parsed, out var adopted))
        {
            return adopted;
        }

        return parsed.CommandResult.Command.Options.Any(option => option.Name == SourceOption)
            && Enclosing is { } root
            && (parsed.GetValue<string>(SourceOption) is not { } source || IsSameFolder(source, root))
                ? root
                : null;
    }

    public static bool IsSameFolder(string path, string root) =>
        Directory.Exists(path) && Posix.RealPath(path) == Posix.RealPath(root);
}
