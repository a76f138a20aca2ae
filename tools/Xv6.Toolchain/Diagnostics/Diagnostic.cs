using System.Globalization;
using System.Text.RegularExpressions;

namespace Xv6.Toolchain.Diagnostics;

internal enum Severity
{
    Warning,
    Error,
}

/// <summary>One message of the compiler, assembler, linker or make.</summary>
/// <param name="File">Relative to the source tree, or null if the message names no file.</param>
/// <param name="Line">Counted from 1, or 0 if unknown.</param>
/// <param name="Column">Counted from 1, or 0 if unknown.</param>
/// <param name="Severity">Whether it stopped the build.</param>
/// <param name="Text">The tool's own words. They may quote the source, so they are untrusted.</param>
internal sealed partial record Diagnostic(string? File, int Line, int Column, Severity Severity, string Text)
{
    // Logs are untrusted, and these bound the time that one can take to read.
    private const int MaxLines = 20_000;
    private const int MaxLineLength = 400;

    /// <summary>The distinct warnings and errors in a build's log, in order.</summary>
    public static IReadOnlyList<Diagnostic> Parse(string log) =>
    [
        .. log.Split('\n').Take(MaxLines)
            .Select(line => ParseLine(line[..Math.Min(line.Length, MaxLineLength)].TrimEnd()))
            .OfType<Diagnostic>().Distinct(),
    ];

    /// <summary>
    /// Those of <paramref name="warnings"/> that the baseline lacks, wherever their lines have moved.
    /// </summary>
    public static IReadOnlyList<Diagnostic> NewSince(IEnumerable<Diagnostic> baseline, IEnumerable<Diagnostic> warnings)
    {
        var allowed = baseline.Distinct().CountBy(Identity).ToDictionary();
        var kinds = warnings.Distinct().GroupBy(Identity);
        return [.. kinds.SelectMany(same => same.Skip(allowed.GetValueOrDefault(same.Key)))];

        // Sizes in a message change with a student's constants, and the compiler's own serial numbers with anything.
        static string Identity(Diagnostic warning) => $"{warning.File}:{Number().Replace(warning.Text, "")}";
    }

    public override string ToString() =>
        (File is null ? "" : Line == 0 ? $"{File}: " : Column == 0 ? $"{File}:{Line}: " : $"{File}:{Line}:{Column}: ")
        + $"{(Severity == Severity.Error ? "error" : "warning")}: {Text}";

    private static Diagnostic? ParseLine(string line)
    {
        var match = Located().Match(line) is { Success: true } located ? located
            : Linker().Match(line) is { Success: true } linker ? linker
            : FromTool().Match(line);
        if (!match.Success)
        {
            return null;
        }

        var file = match.Groups["file"] is { Success: true, Value: var path }
            ? LeadingDots().Replace(path, "")
            : null;
        return new(
            file,
            Count("line"),
            Count("column"),
            match.Groups["warning"].Success ? Severity.Warning : Severity.Error,
            match.Groups["text"].Value);

        int Count(string group) =>
            int.TryParse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture, out var count) ? count : 0;
    }

    [GeneratedRegex(
        @"^(?<file>[^:\s][^:]*):(?<line>\d+):((?<column>\d+):)? "
        + @"(((?<warning>[Ww]arning)|([Ff]atal )?[Ee]rror): |\*\*\* )(?<text>.*)$")]
    private static partial Regex Located();

    [GeneratedRegex(
        @"^([^:]*ld[^:/]*: )?([^:]*\.o:)?(?<file>[^:]+):((?<line>\d+)|\([^)]*\)):(\([^)]*\):)? "
        + @"(?<text>(undefined reference|multiple definition|syntax error).*)$")]
    private static partial Regex Linker();

    [GeneratedRegex(
        @"^([^:\s]+|<command-line>): (((?<warning>warning)|(fatal |internal compiler )?error): (?<text>.*)"
        + @"|\*\*\* (?<text>No .*))$|^[^:\s]*ld: (?<text>(cannot|unrecognized) .*)$")]
    private static partial Regex FromTool();

    [GeneratedRegex(@"^(\./)+")]
    private static partial Regex LeadingDots();

    [GeneratedRegex(@"\b\d+\b|<U[0-9a-f]+>")]
    private static partial Regex Number();
}
