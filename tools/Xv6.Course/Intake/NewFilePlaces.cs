using System.Text;
using System.Text.RegularExpressions;
using Xv6.Course.Files;

namespace Xv6.Course.Intake;

/// <summary>Finds where a build would look for a new file that came without its folder.</summary>
/// <param name="original">The base.</param>
/// <param name="makefile">The student's Makefile, or else the base's.</param>
internal sealed partial class NewFilePlaces(FileTree original, byte[] makefile)
{
    private readonly HashSet<string> words = WordsOf(makefile);
    private readonly HashSet<string> wordsOfBase = WordsOf(MakefileOf(original));

    /// <summary>Empty if the tree has none at its root.</summary>
    public static byte[] MakefileOf(FileTree tree) =>
        (tree["GNUmakefile"] ?? tree["makefile"] ?? tree["Makefile"])?.Content ?? [];

    /// <summary>What each #include line of a source names.</summary>
    public static List<string> IncludesOf(byte[] source) =>
        [.. Include().Matches(Encoding.UTF8.GetString(source)).Select(line => line.Groups[1].Value)];

    /// <summary>The paths at which the Makefile lists the file, its object or its program.</summary>
    /// <remarks>
    /// The Makefile is not run. $K/queue.o lies where the base has the files that are listed in the same form, such as
    /// $K/proc.o.
    /// </remarks>
    public List<string> ByMakefile(string name)
    {
        var stem = Path.GetFileNameWithoutExtension(name);
        List<(string Before, string After)> forms = [("", Path.GetExtension(name))];
        if (Path.GetExtension(name) is ".c" or ".S" or ".s")
        {
            forms.AddRange([("", ".o"), ("_", "")]);
        }

        var folders =
            from word in words
            from form in forms
            where TreePath.Name(word) == form.Before + stem + form.After
            select FolderOf(TreePath.Folder(word), form.Before, form.After);
        return [.. folders.OfType<string>().Distinct().Select(folder => folder + name)];
    }

    /// <summary>The paths at which all the #include lines would find a file, the likeliest first.</summary>
    /// <param name="uses">At least one: the path of a source, and what its line names.</param>
    public List<string> ByIncludes(IEnumerable<(string Source, string Included)> uses)
    {
        var searched = words.Where(word => word is ['-', 'I', _, ..] && !word.Contains('$'))
            .Select(word => word[2..] + "/").ToList();
        var common = uses
            .Select(use => searched.Prepend(TreePath.Folder(use.Source)).Select(folder => Join(folder, use.Included)))
            .Aggregate((some, others) => some.Intersect(others).ToList());
        return
        [
            .. common.OfType<string>()
                .OrderByDescending(path => !path.Contains('/') || original.HasFolder(TreePath.Folder(path)[..^1])),
        ];
    }

    /// <summary>For a file that nothing names: beside the shell if it is a program, or else in the kernel.</summary>
    public string ByKind(string name, byte[] content)
    {
        var model = IncludesOf(content).Exists(path => TreePath.Name(path) == "user.h") ? "sh.c" : "proc.c";
        return TreePath.Folder(original.Paths.FirstOrDefault(path => TreePath.Name(path) == model) ?? "") + name;
    }

    private static HashSet<string> WordsOf(byte[] text) =>
        [.. Word().Matches(Comment().Replace(Encoding.UTF8.GetString(text), "")).Select(word => word.Value)];

    /// <summary>Null if the path leaves the tree.</summary>
    private static string? Join(string folder, string relative)
    {
        List<string> parts = [];
        foreach (var part in TreePath.Tidy(folder + relative).Split('/'))
        {
            if (part == ".." && parts is [.., not ".."])
            {
                parts.RemoveAt(parts.Count - 1);
            }
            else
            {
                parts.Add(part);
            }
        }

        var path = string.Join('/', parts);
        return TreePath.Leaves(path) ? null : path;
    }

    private string? FolderOf(string written, string before, string after)
    {
        // A bare word has no form to compare.
        var alike = original.Paths.Where(path => written + before + after != "" && FileKinds.IsSource(path))
            .Where(path => wordsOfBase.Contains(written + before + Path.GetFileNameWithoutExtension(path) + after));
        return alike.GroupBy(TreePath.Folder).MaxBy(folder => folder.Count())?.Key
            ?? (written.Contains('$') || TreePath.Leaves(written) ? null : written.Replace("./", ""));
    }

    [GeneratedRegex(@"[^\s\\:=]+")]
    private static partial Regex Word();

    [GeneratedRegex("#.*")]
    private static partial Regex Comment();

    [GeneratedRegex("""^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)[">]""", RegexOptions.Multiline)]
    private static partial Regex Include();
}
