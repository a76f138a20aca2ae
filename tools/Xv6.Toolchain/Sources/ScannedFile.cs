using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Sources;

/// <summary>
/// The includes and words of a C or assembly file, found without preprocessing it. When in doubt, it lists more.
/// </summary>
internal sealed partial class ScannedFile
{
    // Scanning happens outside the sandbox, so anything far beyond a real source is left to the compiler.
    private const int MaxLength = 256 << 10;
    private const int MaxLineLength = 4000;
    private const int MaxIncludes = 100;

    private static readonly ConditionalWeakTable<SourceFile, ScannedFile> Scans = [];

    private readonly Lazy<IReadOnlyList<Declaration>?> declarations;

    public ScannedFile(SourceFile file)
    {
        File = file;
        var text = file.Text.TrimStart('\xEF', '\xBB', '\xBF').Replace("\r\n", "\n").Replace('\r', '\n');
        text = text.Length <= MaxLength ? Splice().Replace(text, "") : "\0";
        Code = CommentOrLiteral().Replace(text, match => match.Value[0] == '/' ? " " : match.Value);
        IsOpaque = Code.Split('\n').Any(line => line.Length > MaxLineLength) || HiddenInput().IsMatch(Code);
        Includes = IsOpaque ? [] : [.. Include().Matches(Code).Select(match => match.Groups["name"].Value).Distinct()];
        IsOpaque |= Includes.Contains("") || Includes.Count > MaxIncludes;
        Pastes = Code.Contains("##", StringComparison.Ordinal);
        declarations = new(() => Declaration.ReadAll(Code));
    }

    public SourceFile File { get; }

    /// <summary>The text with continued lines joined and comments blanked.</summary>
    public string Code { get; }

    /// <summary>Every name that an #include gives, whatever conditions stand around it.</summary>
    public IReadOnlyList<string> Includes { get; }

    /// <summary>Whether it may read files that <see cref="Includes"/> does not list.</summary>
    public bool IsOpaque { get; }

    /// <summary>Whether it uses ##, which can make identifiers that appear nowhere in it.</summary>
    public bool Pastes { get; }

    /// <summary>How often each identifier or number occurs.</summary>
    public IReadOnlyDictionary<string, int> Words => field ??= CountWords(Code);

    /// <summary>The macros that it defines.</summary>
    public IReadOnlySet<string> Macros =>
        field ??= Definition().Matches(Code).Select(match => match.Groups[1].Value).ToHashSet();

    /// <summary>Its lines, if it holds no code or data, only directives and declarations of one line each.</summary>
    public IReadOnlyList<Declaration>? Declarations => declarations.Value;

    /// <summary>Scans each file only once.</summary>
    public static ScannedFile Of(SourceFile file) => Scans.GetValue(file, _ => new(file));

    public static Dictionary<string, int> CountWords(string code)
    {
        Dictionary<string, int> counts = [];
        foreach (var match in Word().EnumerateMatches(code))
        {
            var word = code.Substring(match.Index, match.Length);
            counts[word] = counts.GetValueOrDefault(word) + 1;
        }

        return counts;
    }

    [GeneratedRegex(@"\\[ \t\f\v]*\n")]
    private static partial Regex Splice();

    [GeneratedRegex(
        """//.*|/\*(?s:.*?)(\*/|\z)|"(?>\\.|[^"\\\n])*"?|'(?>\\.|[^'\\\n])*'?""", RegexOptions.ExplicitCapture)]
    private static partial Regex CommentOrLiteral();

    [GeneratedRegex(
        """#[ \t\f\v]*(include|import|embed)[ \t]*("(?<name>[^"\n]+)"|<(?<name>[^>\n]+)>)?""",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Include();

    /// <summary>
    /// Other ways to read a file, and spellings (trigraphs, digraphs, raw strings) that hide a directive.
    /// </summary>
    [GeneratedRegex(
        """__has_(include|embed)|(?i:\.incbin|\.include)\b|\0"""
        + """|\?\?[=/']|%:[ \t]*(%:|[a-z]{2})|(?<![\w"])(u8|[LuU])?R"[^ ()\\"\n]*\(""")]
    private static partial Regex HiddenInput();

    [GeneratedRegex(@"#\s*define\s+(\w+)")]
    private static partial Regex Definition();

    [GeneratedRegex(@"[A-Za-z0-9_]+")]
    private static partial Regex Word();
}
