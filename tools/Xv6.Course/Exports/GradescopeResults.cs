using System.Text.Json;
using System.Text.Json.Nodes;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Exports;

/// <summary>The results.json that Gradescope reads from an autograder.</summary>
internal static class GradescopeResults
{
    public static void Write(string path, SubmissionResult result) => AtomicFile.Write(path, Render(result));

    /// <summary>What stands in the file until there is a verdict.</summary>
    public static string Unfinished() => Render(new SubmissionResult
    {
        Id = "",
        Status = SubmissionStatus.Error,
        Score = null,
        MaxScore = 0,
        Message = "It was stopped before it had finished.",
    });

    private static string Render(SubmissionResult result)
    {
        var headline = result.Status switch
        {
            SubmissionStatus.Rejected => $"This upload could not be graded. {result.Message}",

            // Gradescope has no way to say "no mark": a file without a score is refused.
            SubmissionStatus.Error => "The autograder failed, so this 0 is not your mark. Hand the work in again, and "
                + $"tell the course's staff if it happens twice. {result.Message}",
            _ => result.Message,
        };
        var json = new JsonObject
        {
            ["score"] = result.Score ?? 0,
            ["output"] = string.Join('\n', result.Notes.Prepend(headline).OfType<string>().Select(DisplayText.Escape)),

            // The default for the output above is HTML.
            ["output_format"] = "text",
            ["test_output_format"] = "text",
            ["test_name_format"] = "text",
            ["stdout_visibility"] = "hidden",
            ["extra_data"] = new JsonObject { ["status"] = result.Status.Word() },
            ["tests"] = new JsonArray([.. result.ForStudents().Checks.Select(Test)]),
        };
        return json.ToJsonString(new JsonSerializerOptions { WriteIndented = true }) + "\n";
    }

    private static JsonObject Test(CheckResult check) => new()
    {
        ["name"] = DisplayText.EscapeLine($"{check.Id}: {check.Title}"),
        ["score"] = check.Score,
        ["max_score"] = check.MaxScore,
        ["status"] = check.Status == CheckStatus.Passed ? "passed" : "failed",
        ["output"] = check.Status == CheckStatus.Passed ? "" : string.Join('\n', TextReport.Explanation(check)),

        // Students can hand in again and again, so even the mark of a hidden check waits.
        ["visibility"] = check.Hidden ? "after_published" : "visible",
    };
}
