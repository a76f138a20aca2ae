using System.CommandLine;
using System.Runtime.CompilerServices;
using Xv6.Course.Handouts;
using Xv6.Course.Intake;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Toolchain.Targets;

namespace Xv6.Cli.Options;

/// <summary>The options that say which course's work is meant.</summary>
internal static class CourseOptions
{
    private static readonly ConditionalWeakTable<ParseResult, Assignment> Chosen = [];

    public static Option<string> Base { get; } = new("--base")
    {
        Description = "The tree that students started from. By default, the handout. It is not changed.",
        HelpName = "DIR",
    };

    public static Option<string> Assignment { get; } = new("--assignment")
    {
        Description = "A bundled assignment, or a folder with a rubric.yaml.",
        HelpName = "NAME|DIR",
    };

    public static Option<string> Results { get; } = new("--out")
    {
        Description = "The folder for results.json, grades.csv, index.html and the students' pages.",
        HelpName = "DIR",
        Required = true,
    };

    public static string ResultsFolder(this ParseResult parsed) => parsed.GetRequiredValue(Results);

    /// <summary>The assignment that the command line names, which is read once.</summary>
    public static Assignment ChosenAssignment(this ParseResult parsed) =>
        Chosen.GetValue(parsed, _ => AssignmentReader.Read(parsed.GetValue(Assignment)));

    /// <summary>The folder that --base names, or else the assignment's handout.</summary>
    public static string BaseFolder(this ParseResult parsed)
    {
        if (parsed.Folder(Base) is not { } folder)
        {
            return Handout.Folder(parsed.ChosenAssignment(), parsed.ChosenTarget());
        }

        // This refuses a base that --arch contradicts.
        _ = Target.ForFolder(folder, parsed.ChosenTarget());
        return folder;
    }

    /// <summary>The tree that --base names, or else the assignment's present and released handouts.</summary>
    public static KnownBases Bases(this ParseResult parsed) => parsed.Folder(Base) is { } folder
        ? new KnownBases(TreeReader.Read(folder))
        : ReleasedHandouts.BasesOf(parsed.ChosenAssignment(), parsed.ChosenTarget());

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
