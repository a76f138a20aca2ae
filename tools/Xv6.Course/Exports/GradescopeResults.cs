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
        result = result.ForStudents();
        var feedback = Feedback.Of(result);
        var headline = result.Status switch
        {
            SubmissionStatus.Rejected => $"This upload could not be graded. {result.Message}",

            // Gradescope has no way to say "no mark": a file without a score is refused.
            SubmissionStatus.Error => "The autograder failed, so this 0 is not your mark. Hand the work in again, and "
                + $"tell the course's staff if it happens twice. {result.Message}",
            _ => result.Message,
        };
        IEnumerable<string?> lines =
        [
            headline,
            .. feedback.Causes.SelectMany(cause =>
                TextReport.Describe(cause).Append($"See {cause.Checks[0].Id} below.").Append("")),
            .. feedback.Unmarked.Where(check => !check.Hidden).Select(TextReport.Unmarked),
            .. Adjustments(result),
            .. result.Notes,
        ];
        var json = new JsonObject
        {
            ["score"] = result.Score ?? 0,
            ["output"] = string.Join('\n', lines.OfType<string>().Select(DisplayText.Escape)),

            // The default for the output above is HTML.
            ["output_format"] = "text",
            ["test_output_format"] = "text",
            ["test_name_format"] = "text",
            ["stdout_visibility"] = "hidden",
            ["extra_data"] = new JsonObject { ["status"] = result.Status.Word() },
            ["tests"] = new JsonArray([.. result.Checks.Select(check => Test(check, result, feedback))]),
        };
        return json.ToJsonString(new JsonSerializerOptions { WriteIndented = true }) + "\n";
    }

    /// <summary>Gradescope hides the total while any check is hidden, and this text must not give it away.</summary>
    private static IEnumerable<string> Adjustments(SubmissionResult result) =>
        result.Checks.Any(check => check.Hidden)
            ? (result.Adjustments ?? [])
                .Where(adjustment => !result.Checks.Any(check => check.Hidden && check.Id == adjustment.Item))
                .Select(adjustment => DisplayText.EscapeLine($"Staff: {AdjustmentText.Describe(adjustment)}"))
            : TextReport.Adjustments(result);

    private static IEnumerable<string> Output(CheckResult check, SubmissionResult result, Feedback feedback)
    {
        var first = feedback.CauseOf(check)?.Checks[0] ?? check;
        IEnumerable<string> lines = first.Id != check.Id ? [$"It has the same cause as {first.Id}."]
            : check.Status == CheckStatus.Manual ? ["Staff will mark this."]
            : TextReport.Explanation(check);
        return AdjustmentText.Find(result, AdjustmentKind.Check, check.Id) is { } adjustment
            ? lines.Prepend(DisplayText.EscapeLine($"Staff: {adjustment}"))
            : lines;
    }

    private static JsonObject Test(CheckResult check, SubmissionResult result, Feedback feedback) => new()
    {
        ["name"] = DisplayText.EscapeLine($"{check.Id}: {check.Title}"),
        ["score"] = check.Score,
        ["max_score"] = check.MaxScore,
        ["status"] = check.Status == CheckStatus.Passed ? "passed" : "failed",
        ["output"] = string.Join('\n', Output(check, result, feedback)),

        // Students can hand in again and again, so even the mark of a hidden check waits.
        ["visibility"] = check.Hidden ? "after_published" : "visible",
    };
}
