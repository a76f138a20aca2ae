using System.Text.RegularExpressions;

namespace Xv6.Toolchain.Sources;

/// <summary>One line of a header that has only directives and one-line declarations, such as user.h.</summary>
/// <remarks>
/// Nearly every student adds a constant or a prototype to a header that most files include. A file that does not use
/// the new name compiles to the same object, so the line is left out of its cache key and the base's object is reused.
/// docs/building.md gives the saving. A wrong match would be a wrong mark, so only lines too simple to cause an error
/// or a warning are recognised. Such a header yields no code, so its line numbers do not reach the object either.
/// </remarks>
/// <param name="Text">The line, without comments.</param>
/// <param name="Name">
/// What it defines, if it is a plain constant or a prototype of ints and chars. Otherwise null.
/// </param>
/// <param name="Words">Its other words. If any of them is a macro, the line may not be what it seems.</param>
internal sealed partial record Declaration(string Text, string? Name, IReadOnlyList<string> Words)
{
    /// <summary>The lines that are not blank, or null if any is more than a directive or a declaration.</summary>
    public static List<Declaration>? ReadAll(string code)
    {
        var lines = code.Split('\n').Select(line => line.Trim(' ', '\t')).Where(line => line != "").ToList();
        return lines.TrueForAll(DirectiveOrDeclaration().IsMatch)
            ? [.. lines.Select((line, index) => Read(line, index > 0 ? lines[index - 1] : ""))]
            : null;
    }

    /// <summary>Whether the unit compiles to the same, and with the same warnings, without this line.</summary>
    public bool IsUnused(WordCounts names) =>
        Name is not null && names.IsUnused(Name) && !Words.Any(names.CouldBeMacro);

    private static Declaration Read(string line, string previous)
    {
        if (Constant().Match(line) is { Success: true } constant)
        {
            return new(line, constant.Groups["name"].Value, []);
        }

        // Only after another prototype is it certain that the line is not in the middle of something else.
        var prototype = Prototype().Match(line);
        var parameters = prototype.Groups["parameter"].Captures.Select(capture => capture.Value).ToList();
        return prototype.Success && previous is [not '#', .., ')', ';']
            && parameters.TrueForAll(WordCounts.IsOrdinary) && parameters.Distinct().Count() == parameters.Count
            ? new(line, prototype.Groups["name"].Value, ["int", "void", "char", "const", .. parameters])
            : new(line, null, []);
    }

    [GeneratedRegex(
        @"^(#(?![ \t]*(line\b|\d)).*|[\w \t*]+(\([\w \t*,.]*\)"
        + @"( __attribute__ ?\(\((\w+|format ?\([\w, ]+\))\)\))?)?;)$",
        RegexOptions.ECMAScript)]
    private static partial Regex DirectiveOrDeclaration();

    [GeneratedRegex(@"^#define[ \t]+(?<name>[A-Za-z]\w*)([ \t][A-Za-z0-9 \t()+*/<-]*)?$", RegexOptions.ECMAScript)]
    private static partial Regex Constant();

    [GeneratedRegex(
        @"^(int|void) +(?<name>[a-z]\w*) *\( *(void|"
        + @"((int|(const +)?char)\b[ *]*(?<parameter>[a-z]\w*)? *(, *(?=int|c)|(?=\))))+) *\) *;$",
        RegexOptions.ECMAScript)]
    private static partial Regex Prototype();
}
