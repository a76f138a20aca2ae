using System.Text.RegularExpressions;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Sources;

/// <summary>Reads a Makefile as plain words, without evaluating it.</summary>
internal static partial class MakefileText
{
    public static bool IsMakefile(SourceFile file) =>
        Path.GetFileName(file.Path) is "Makefile" or "makefile" or "GNUmakefile" or "Makefile.inc" or "Makefrag"
        || Path.GetExtension(file.Path) == ".mk";

    /// <summary>Names of files and programs, outside comments. A word may hold references such as $(NAME).</summary>
    public static IEnumerable<string> Words(string text) =>
        CommentOrWord().Matches(text).Where(IsWord).Select(match => match.Value);

    public static string ReplaceWords(string text, MatchEvaluator replace) =>
        CommentOrWord().Replace(text, match => IsWord(match) ? replace(match) : match.Value);

    /// <summary>Whether it has our Makefile's line that chooses among architectures.</summary>
    public static bool ChoosesArchitecture(string text) => ArchitectureChoice().IsMatch(text);

    public static string WithArchitecture(string text, string id) => ArchitectureChoice().Replace(text, id);

    private static bool IsWord(Match match) => match.Length < 200 && match.ValueSpan[0] != '#';

    [GeneratedRegex(@"(?<![\\$])#.*|(?>[\w./~+-]|\$[({]\w{1,50}[)}])+")]
    private static partial Regex CommentOrWord();

    [GeneratedRegex(@"(?<=^ARCH = )(x86|riscv)(?=\r?$)", RegexOptions.Multiline)]
    private static partial Regex ArchitectureChoice();
}
