using System.Text.Json;
using Xv6.Course.Files;
using Xv6.Grading.Assignments;
using Xv6.Grading.Yaml;

namespace Xv6.Course.Handouts;

/// <summary>The xv6.yaml at the root of a handout, which lets commands run in it without options.</summary>
/// <remarks>
/// It is no part of the tree: <see cref="FileKinds"/> leaves it out, so that it is in no patch and changes no base's
/// id. Students can edit it, so nothing that grades other people's work may read it.
/// </remarks>
/// <param name="Root">The full path of the folder that holds it.</param>
/// <param name="Assignment">A bundled assignment's name, or the path of a folder, with a '/' in it.</param>
/// <param name="Base">A handout's id, or the path of a folder, with a '/' in it.</param>
internal sealed record HandoutSettings(string Root, string Assignment, string? Base)
{
    public const string Name = "xv6.yaml";

    public string FilePath => Path.Combine(Root, Name);

    /// <summary>The base, if it is given as a folder.</summary>
    public string? BaseFolder => Base?.Contains('/') == true ? Path.GetFullPath(Base, Root) : null;

    /// <summary>The handout's id, if the base is given as that.</summary>
    public string? BaseId => BaseFolder is null ? Base : null;

    /// <summary>The file's text, for a handout of an assignment with this name or folder.</summary>
    public static string Text(string assignment, FileTree original) =>
        $"""
        # Tells xv6 commands in this tree what it is. It is not handed in, and has no bearing on your mark.
        assignment: {(assignment.All(char.IsAsciiLetterOrDigit) ? assignment : JsonSerializer.Serialize(assignment))}
        base: "{original.Id()}"

        """;

    /// <summary>The root of the handout that holds the folder, if one does.</summary>
    public static string? FindRoot(string folder)
    {
        var root = Path.GetFullPath(folder);
        while (root is not null && !File.Exists(Path.Combine(root, Name)))
        {
            root = Path.GetDirectoryName(root);
        }

        return root;
    }

    public static HandoutSettings Read(string root)
    {
        var settings = RubricFile.Load(Path.Combine(root, Name));
        return new(root, settings.Required("assignment").Text, settings["base"]?.Text);
    }

    /// <summary>The assignment's folder, or null if this tool or this machine lacks it.</summary>
    public string? FindAssignment() => Assignment.Contains('/')
        ? AssignmentFolders.AtPath(Path.GetFullPath(Assignment, Root))
        : AssignmentFolders.Bundled(Assignment);
}
