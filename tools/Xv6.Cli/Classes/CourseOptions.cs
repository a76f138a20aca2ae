using System.CommandLine;
using Xv6.Hosting;

namespace Xv6.Cli.Classes;

/// <summary>The options that say which course's work is meant.</summary>
internal static class CourseOptions
{
    public static Option<string> Base { get; } = new("--base")
    {
        Description = "The tree that students started from. By default, the handout. It is not changed.",
        HelpName = "DIR",
    };

    public static Option<string> Assignment { get; } = new("--assignment")
    {
        Description = "A folder with another rubric and its probes.",
        HelpName = "DIR",
    };

    /// <summary>The folder that an option names, if it is given.</summary>
    public static string? Folder(this ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        { } missing when !Directory.Exists(missing) =>
            throw new InputException($"There is no folder '{missing}'. Give {option.Name} one that exists."),
        var folder => folder,
    };

    /// <summary>
    /// The file that an option names, if it is given, checked before any long work so that none is lost.
    /// </summary>
    public static string? OutputFile(this ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } path)
        {
            return null;
        }

        if (Path.GetFileName(path) == "" || Directory.Exists(path))
        {
            throw new InputException(
                $"'{path}' is not a file's name. Give {option.Name} the name of the file to write.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return path;
    }
}
