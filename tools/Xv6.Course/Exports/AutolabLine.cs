using System.Text.Json;
using Xv6.Grading.Results;

namespace Xv6.Course.Exports;

/// <summary>The last line of output, from which Autolab reads the mark.</summary>
internal static class AutolabLine
{
    /// <summary>Null after a grader's error, so that Autolab reports a failed job and not a zero.</summary>
    /// <param name="problem">The problem's name in Autolab.</param>
    /// <param name="result">A rejected upload scores nothing, and its students can hand in another.</param>
    public static string? For(string problem, SubmissionResult result)
    {
        if (result.Status == SubmissionStatus.Error)
        {
            return null;
        }

        // Before it parses the line, Autolab puts quotes round every word that a colon follows, even in a string.
        var name = JsonSerializer.Serialize(problem).Replace(":", @"\u003a", StringComparison.Ordinal);
        return $"{{\"scores\": {{{name}: {Marks.Text(result.Score ?? 0)}}}}}";
    }
}
