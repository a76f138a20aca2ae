using System.Text;
using System.Text.RegularExpressions;
using Xv6.Hosting;

namespace Xv6.Course.Handouts;

/// <summary>
/// The comments "solution: begin" and "solution: end", each on a line of its own, that bracket the solution.
/// </summary>
internal static partial class SolutionMarkers
{
    public static bool AreIn(string text) => text.Split('\n').Any(Marker().IsMatch);

    /// <summary>The text without its markers, and with or without what lies between them.</summary>
    public static string Remove(string text, bool keepSolution, string fileName)
    {
        var kept = new StringBuilder();
        var inside = false;
        foreach (var (index, line) in Line().Matches(text).Select(match => match.Value).Index())
        {
            if (Marker().Match(line) is { Success: true } marker)
            {
                if (inside == marker.Groups["begin"].Success)
                {
                    throw new InputException(
                        $"{fileName}:{index + 1}: this marker has no partner. Each \"solution: begin\" needs one "
                            + "\"solution: end\".");
                }

                inside = !inside;
            }
            else if (keepSolution || !inside)
            {
                kept.Append(line);
            }
        }

        return inside
            ? throw new InputException($"{fileName}: the last \"solution: begin\" has no \"solution: end\". Add one.")
            : BlankLines().Replace(kept.ToString(), "\n\n").TrimEnd('\n') + "\n";
    }

    [GeneratedRegex(@"[^\n]*\n|[^\n]+")]
    private static partial Regex Line();

    [GeneratedRegex(@"^\s*(//|#) solution: ((?<begin>begin)|end)\s*$")]
    private static partial Regex Marker();

    [GeneratedRegex(@"\n{3,}")]
    private static partial Regex BlankLines();
}
