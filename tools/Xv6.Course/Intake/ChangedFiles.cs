using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Course.Files;

namespace Xv6.Course.Intake;

/// <summary>Recognises work that was handed in as only the files that were changed.</summary>
internal static partial class ChangedFiles
{
    /// <summary>The name without what a platform or a browser adds: proc.c for proc-1.c, or "proc (1).c".</summary>
    public static string PlainName(string name) => Marked().Replace(name, "${stem}${extension}");

    /// <summary>2 for proc-2.c, and 0 for proc.c.</summary>
    public static int CopyNumber(string name) =>
        int.TryParse(Marked().Match(name).Groups["number"].Value, CultureInfo.InvariantCulture, out var n) ? n : 0;

    public static bool IsSource(InputFile file) => !file.IsLink && FileKinds.IsSource(PlainName(file.Name));

    /// <summary>Whether any of the files is named as a source of the base.</summary>
    public static bool AreAmong(IEnumerable<InputFile> files, KnownBases bases) =>
        files.Any(file => IsSource(file) && bases.FilesNamed(PlainName(file.Name)).Any());

    /// <summary>
    /// The folders that stand for the base's root. Only edited copies of its sources count here, since the other
    /// projects in a clone have a Makefile and a main.c too.
    /// </summary>
    public static List<string> Roots(IEnumerable<InputFile> files, KnownBases bases) =>
        [.. files.Where(file => IsCopy(file, bases)).Select(file => RootOf(file.Path, bases.Present)).Distinct()];

    /// <summary>The file's folder, less the base's own folders at its end: "work/" for work/kernel/proc.c.</summary>
    public static string RootOf(string path, FileTree original)
    {
        var folder = TreePath.Folder(path);
        var own = TreePath.Ends(folder).FirstOrDefault(end => original.HasFolder(end.TrimEnd('/'))) ?? "";
        return folder[..^own.Length];
    }

    private static bool IsCopy(InputFile file, KnownBases bases)
    {
        if (!AreAmong([file], bases) || file.Size > UploadLimits.UnusedFileBytes)
        {
            return false;
        }

        var lines = new SourceLines(file.PeekText());
        return bases.FilesNamed(PlainName(file.Name)).Any(original => lines.ComesFrom(new(original.Content)));
    }

    [GeneratedRegex(@"^(?<stem>[^.]+?)(-(?<number>[0-9]{1,3})| ?\((?<number>[0-9]{1,3})\))?(?<extension>\.\w+)??"
        + @"(\.txt)?$")]
    private static partial Regex Marked();
}
