using System.Text;
using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Grading.Results;
using Xv6.Hosting;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Xv6.Course.Downloads;

/// <summary>
/// Gradescope's "Export submissions": a folder for each, and submission_metadata.yml to say whose it is.
/// </summary>
internal static partial class GradescopeDownload
{
    private const string MetadataName = "submission_metadata.yml";

    public static void Take(UploadSorter sorter)
    {
        var metadata = sorter.Unsorted.Where(file => file.Name == MetadataName && IsOfExport(file, sorter))
            .MinBy(file => file.Path.Length);
        if (metadata is null || !sorter.Unsorted.Remove(metadata))
        {
            return;
        }

        var root = TreePath.Folder(metadata.Path);
        var owners = ReadOwners(metadata);
        var files = sorter.Take(file => TreePath.IsUnder(file.Path, root)
            && file.Within(root).Path.Split('/') is [var folder, _, ..] && owners.ContainsKey(folder) ? folder : null);
        var byFolder = files.ToLookup(file => file.Parsed, file => file.File.Within($"{root}{file.Parsed}/"));
        foreach (var (folder, accounts) in owners)
        {
            var id = accounts.Count == 0 ? folder : string.Join('_', accounts.Select(account => account.Id));
            sorter.Uploads.Add(
                Upload.ByAccount(root + folder, [.. byFolder[folder]], id, accounts, sorter.Bases));
        }
    }

    /// <summary>A file of that name that lies deeper, or beside no submission's folder, is a student's.</summary>
    private static bool IsOfExport(InputFile metadata, UploadSorter sorter) =>
        metadata.Path.Count('/') <= 1 && !MoodleDownload.IsStudentsFolder(metadata.Path)
        && sorter.Unsorted.Any(file =>
            file != metadata && TreePath.IsUnder(file.Path, $"{TreePath.Folder(metadata.Path)}submission_"));

    private static Dictionary<string, List<Student>> ReadOwners(InputFile metadata)
    {
        using var reader = new StreamReader(metadata.Spool());
        try
        {
            var yaml = new YamlStream();
            yaml.Load(new StringReader(string.Join('\n', SubmitterLines(reader))));
            return ((YamlMappingNode)yaml.Documents.Single().RootNode).ToDictionary(
                folder => $"{folder.Key}",
                folder => ((folder.Value as YamlMappingNode)?.Children.Values.Single() as YamlSequenceNode ?? [])
                    .Select(submitter => ReadStudent((YamlMappingNode)submitter, $"{folder.Key}")).ToList());
        }
        catch (Exception e)
            when (e is YamlException or FormatException or InvalidCastException or InvalidOperationException)
        {
            throw new InputException($"{metadata.Path} is not as Gradescope writes it. Export it again.", e);
        }
    }

    /// <summary>
    /// Leaves out the rest, which holds every earlier result of every student: it is large, and Ruby folds the text in
    /// it in ways that other parsers refuse.
    /// </summary>
    private static IEnumerable<string> SubmitterLines(StreamReader reader)
    {
        var isInside = false;
        while (reader.ReadLine() is { } line)
        {
            isInside = Submitters().IsMatch(line) || (isInside && line is [' ', ' ', '-' or ' ', ..]);
            if (isInside || Folder().IsMatch(line))
            {
                yield return line;
            }
        }
    }

    private static Student ReadStudent(YamlMappingNode submitter, string folder)
    {
        var name = Field("name");
        var email = Field("email");
        return new()
        {
            Id = Field("sid") ?? email ?? name ?? folder,
            Name = name,
            Email = email,
            Platform = Platform.Gradescope,
        };

        string? Field(string key) =>
            submitter.FirstOrDefault(field => $"{field.Key}".TrimStart(':') == key).Value switch
            {
                YamlScalarNode { Tag: { IsEmpty: false, Value: "!binary" }, Value: { } bytes } =>
                    Encoding.UTF8.GetString(Convert.FromBase64String(bytes)),
                YamlScalarNode { Value: not ("" or "~" or "null") } scalar => scalar.Value,
                _ => null,
            };
    }

    [GeneratedRegex(@"^[\w-]+:\s*$")]
    private static partial Regex Folder();

    [GeneratedRegex("""^  ['"]?:?submitters['"]?:""")]
    private static partial Regex Submitters();
}
