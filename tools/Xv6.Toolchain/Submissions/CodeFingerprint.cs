using System.Text.RegularExpressions;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Submissions;

/// <summary>A tree's code, in a form that does not depend on layout, comments, braces or the names of files.</summary>
/// <remarks>
/// Each file is reduced to its runs of a few consecutive words. A student changes a few files, however heavily, and
/// mostly adds to them. Another version of xv6 differs a little in most files. So it is files that are counted.
/// </remarks>
internal sealed partial class CodeFingerprint(SourceTree tree)
{
    private const int RunLength = 4;
    private const int MaxWordsInFile = 20_000;

    /// <summary>The share of a file's runs that must be found again for the file to count as kept.</summary>
    private const double KeptFile = 0.9;

    /// <summary>The share of the base's files that a tree made from it keeps.</summary>
    private const double KeptTree = 0.85;

    private readonly List<HashSet<int>> files =
    [
        .. tree.Files.Where(file => Path.GetExtension(file.Path) is ".c" or ".h" or ".S")
            .Select(Runs).Where(runs => runs.Count > 0),
    ];

    public bool IsOriginOf(CodeFingerprint other)
    {
        var found = other.files.SelectMany(runs => runs).ToHashSet();
        var kept = files.Count(runs => runs.Count(found.Contains) >= KeptFile * runs.Count);
        return kept >= KeptTree * files.Count;
    }

    private static HashSet<int> Runs(SourceFile file)
    {
        // Formatters sort includes.
        var code = IncludeLine().Replace(new ScannedFile(file).Code, "");
        var words = Word().Matches(code).Take(MaxWordsInFile).Select(word => word.Value).ToList();
        return
        [
            .. Enumerable.Range(0, Math.Max(0, words.Count - RunLength + 1))
                .Select(start => words.GetRange(start, RunLength).Aggregate(0, HashCode.Combine)),
        ];
    }

    [GeneratedRegex(@"#[ \t]*include.*")]
    private static partial Regex IncludeLine();

    [GeneratedRegex("[A-Za-z0-9_]+")]
    private static partial Regex Word();
}
