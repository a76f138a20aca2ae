using System.CommandLine;
using System.Runtime.CompilerServices;
using Xv6.Cli.Output;
using Xv6.Course.Files;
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
    };

    public static Option<string> Tree { get; } = new("--tree")
    {
        Description = "Which tree to grade in an upload that holds several: the end of its folder's path.",
        HelpName = "PATH",
    };

    /// <remarks>In the user's own tree it lies in build/, which is never handed in.</remarks>
    public static string ResultsFolder(this ParseResult parsed) =>
        parsed.GetValue(Results)
        ?? (parsed.OwnRoot() is { } root
            ? Path.GetRelativePath(".", Path.Combine(root, "build", "marks"))
            : throw new InputException("Option '--out' is required. Give it the folder for the results."));

    /// <summary>The assignment that the command line or the user's own tree names, which is read once.</summary>
    public static Assignment ChosenAssignment(this ParseResult parsed) => Chosen.GetValue(
        parsed, _ => AssignmentReader.Read(parsed.Settings() is { } own ? FolderOf(own) : parsed.GetValue(Assignment)));

    /// <summary>The folder that --base names, or else the assignment's handout.</summary>
    public static string BaseFolder(this ParseResult parsed)
    {
        if (parsed.CourseBase() is not { } folder)
        {
            return Handout.Folder(parsed.ChosenAssignment(), parsed.ChosenTarget());
        }

        // This refuses a base that --arch contradicts.
        _ = Target.ForFolder(folder, parsed.ChosenTarget());
        return folder;
    }

    /// <summary>The tree that --base names, or else the assignment's present and released handouts.</summary>
    public static KnownBases Bases(this ParseResult parsed)
    {
        if (parsed.CourseBase() is { } folder)
        {
            return new KnownBases(TreeReader.Read(folder));
        }

        var bases = ReleasedHandouts.BasesOf(parsed.ChosenAssignment(), parsed.ChosenTarget());
        if (parsed.Settings() is { BaseId: { } id } own && !bases.All.Any(known => known.Id() == id))
        {
            Terminal.Complain(
                $"warning: {own.FilePath} names a base that this tool does not have ({id}), so the assignment's "
                + "handout is used. Install the tool that came with your tree, or give --base.");
        }

        return bases;
    }

    /// <summary>The folder of a base that is not the assignment's handout, if there is one.</summary>
    public static string? CourseBase(this ParseResult parsed) => parsed.Folder(Base) ?? parsed.Settings() switch
    {
        { BaseFolder: { } missing } own when !Directory.Exists(missing) => throw new InputException(
            $"There is no folder {missing}, which {own.FilePath} names. Correct that, or give --base."),
        var own => own?.BaseFolder,
    };

    /// <summary>What --tree or else the rubric says, without any '/' at its ends.</summary>
    public static string? TreeFolder(this ParseResult parsed)
    {
        if ((parsed.GetValue(Tree) ?? parsed.ChosenAssignment().Tree) is not { } given)
        {
            return null;
        }

        var path = TreePath.Tidy(given).TrimStart('/');
        return path != "" && !TreePath.Leaves(path)
            ? path
            : throw new InputException(
                $"'{given}' names no folder inside an upload. Give --tree, or the rubric's 'tree', the end of the "
                + "folder's path, such as initial-xv6/src.");
    }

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

    /// <summary>The settings of the user's own tree. They go together, so --assignment replaces them all.</summary>
    private static HandoutSettings? Settings(this ParseResult parsed) =>
        parsed.GetValue(Assignment) is null && parsed.OwnRoot() is { } root ? HandoutSettings.Read(root) : null;

    private static string FolderOf(HandoutSettings own) => own.FindAssignment()
        ?? throw new InputException(
            $"{own.FilePath} names the assignment '{own.Assignment}', and this tool has only "
            + $"{string.Join(", ", AssignmentFolders.BundledNames)}. Install the tool that came with your tree, or "
            + "give --assignment.");
}
