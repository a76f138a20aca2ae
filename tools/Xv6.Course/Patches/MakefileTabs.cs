using System.Text.RegularExpressions;

namespace Xv6.Course.Patches;

/// <summary>Gives the lines that a patch adds to a makefile their tabs back, if those have become spaces.</summary>
/// <remarks>
/// Editors, terminals and mail turn tabs into spaces. C does not mind, but make knows a recipe by its leading tab. Not
/// every indented line had one: after a rule, a tab would turn an assignment or a conditional into a recipe. So this
/// follows make's reading of the file, and restores a tab only where a recipe can stand.
/// </remarks>
internal sealed partial class MakefileTabs
{
    /// <summary>What is left of a tab stop of 8 after the patch's own first column.</summary>
    private const int UsualIndent = 7;

    private readonly HashSet<int> added = [];

    /// <summary>The number of spaces that a leading tab has been seen to become.</summary>
    private int? seenIndent;

    public void NoteAddedLine(int index) => added.Add(index);

    /// <summary>Looks at a line that both the base and the patch have.</summary>
    public void Compare(string inBase, string inPatch)
    {
        if (inBase is ['\t', > ' ', ..] && inPatch is [' ', ..] && !inPatch.Contains('\t'))
        {
            seenIndent ??= Indent(inPatch);
        }
    }

    /// <param name="lines">The patched makefile, which is changed in place.</param>
    /// <param name="patchHasNoTab">Whether to assume that tabs were lost, even if no line has shown it.</param>
    /// <returns>Whether any recipe lacked its tab.</returns>
    public bool Restore(List<string> lines, bool patchHasNoTab)
    {
        if (seenIndent is null && !patchHasNoTab)
        {
            return false;
        }

        var tabIndent = seenIndent ?? UsualIndent;
        var isInRule = false;
        var isContinued = false;
        var restoredRecipe = false;
        for (var index = 0; index < lines.Count; index++)
        {
            var line = lines[index];
            if (added.Contains(index) && line is [' ', ..] && !string.IsNullOrWhiteSpace(line))
            {
                var indent = Indent(line);
                var isRecipe = isInRule && !isContinued && !IsForMake(line, indent == tabIndent);
                if (isRecipe || (isContinued && indent == tabIndent))
                {
                    line = '\t' + line[indent..];
                    lines[index] = line;
                    restoredRecipe |= isRecipe;
                }
            }

            // Recipes, comments, empty lines and conditionals neither begin nor end a rule.
            if (!isContinued && line[0] != '\t' && !CommentOrConditional().IsMatch(line))
            {
                isInRule = Rule().IsMatch(line);
            }

            isContinued = line.EndsWith("\\\n", StringComparison.Ordinal);
        }

        return restoredRecipe;
    }

    /// <summary>Whether make itself is to read the line. NAME=value can be for the shell too.</summary>
    private static bool IsForMake(string line, bool isIndentedAsTab) =>
        CommentOrConditional().IsMatch(line)
        || Statement().IsMatch(line)
        || (!isIndentedAsTab && ShellAssignment().IsMatch(line));

    private static int Indent(string line) => line.Length - line.TrimStart(' ').Length;

    [GeneratedRegex(@"^\s*(#|$|(ifn?eq|ifn?def|else|endif)\b)")]
    private static partial Regex CommentOrConditional();

    [GeneratedRegex(
        @"^ *((override |export )?[\w.]+( +=| *(::?|\+|\?|!)=)|(-?include|define|endef)\s|\$\((error|warning|info) )")]
    private static partial Regex Statement();

    [GeneratedRegex(@"^ *\w+=")]
    private static partial Regex ShellAssignment();

    [GeneratedRegex("^[^:=#]+::?([^:=]|$)")]
    private static partial Regex Rule();
}
