using System.Text.RegularExpressions;

namespace Xv6.Course.Files;

/// <summary>Tells the files that tools leave behind from those that a student wrote.</summary>
internal static partial class FileKinds
{
    /// <summary>
    /// Whether version control, an editor, a package manager or a desktop keeps this for itself, wherever it lies. A
    /// backup that is not hidden is not such a file, since it may be all that somebody has handed in.
    /// </summary>
    public static bool IsToolMetadata(string path) => ToolMetadata().IsMatch(path);

    /// <summary>
    /// Whether a file of a tree is anything but source: a tool's metadata, a backup, a build product, an old patch or
    /// a handout's settings.
    /// </summary>
    /// <param name="path">Relative to the tree's root.</param>
    /// <param name="treeHas">Whether the tree has some other file.</param>
    public static bool IsIgnored(string path, Func<string, bool> treeHas) =>
        IsToolMetadata(path) || Product().IsMatch(path) || (path == "vectors.S" && treeHas("vectors.pl"));

    public static bool IsProgram(ReadOnlySpan<byte> content) => content.StartsWith("\u007fELF"u8);

    /// <summary>
    /// Whether a build is likely to read the file, so that a tree without it is not the student's tree.
    /// </summary>
    public static bool IsSource(string path) => Source().IsMatch(path);

    public static bool IsMakefile(string path) =>
        TreePath.Name(path) is "Makefile" or "makefile" or "GNUmakefile" or [.., '.', 'm', 'k'];

    /// <summary>Whether the file is only for people to read, so that no mark can depend on it.</summary>
    public static bool IsDocument(string path) => TreePath.Name(path) is "README" or "LICENSE"
        || Path.GetExtension(path).ToLowerInvariant() is ".md" or ".pdf";

    [GeneratedRegex(
        """
        (^|/)(\.git|\.svn|\.hg|__MACOSX|\.idea|\.vs|\.vscode|\.settings|\.cache)(/|$)
        | (^|/)(node_modules|__pycache__|\.venv)(/|$)
        | (^|/)(\.DS_Store|Thumbs\.db|desktop\.ini|\.[_\#][^/]*|\.[^/]*(~|\.sw[op]))$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex ToolMetadata();

    [GeneratedRegex(
        """
        ^(build|artifacts)/
        | ^xv6\.yaml$
        | ^(bootblock|bootother|entryother|initcode|kernel|kernelmemfs|mkfs|\.gdbinit|tags|TAGS|core)$
        | (^|/)(_[^/.]+|\#[^/]*\#)$
        | (~|\.sw[op])$
        | \.(o|d|a|asm|sym|img|out|gch|orig|rej|patch|diff|zip|tar|tgz|gz|bz2|xz|zst|7z|rar|bundle|git)$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Product();

    [GeneratedRegex(@"\.(c|h|S|s|ld|mk|pl|inc)$|(^|/)(GNUm|[Mm])akefile$")]
    private static partial Regex Source();
}
