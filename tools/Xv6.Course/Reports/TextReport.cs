using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>
/// A verdict as plain text, for terminals and for the course platforms. It holds no control characters.
/// </summary>
internal static class TextReport
{
    private const int TicksShown = 14;
    private const int LinesShown = 12;
    private const int LongestLine = 200;

    /// <summary>"87/100", "rejected" or "error".</summary>
    public static string Verdict(SubmissionResult result) =>
        result.Score is { } score ? Marks.Text(score, result.MaxScore) : result.Status.Word();

    public static string Headline(SubmissionResult result) =>
        DisplayText.EscapeLine($"{result.Id}: {Verdict(result)}{(result.Message is { } why ? $": {why}" : "")}");

    /// <summary>A class in one line.</summary>
    public static string Tally(IReadOnlyList<SubmissionResult> results)
    {
        var counts = Enum.GetValues<SubmissionStatus>()
            .Select(status => $"{results.Count(result => result.Status == status)} {status.Word()}");
        var scores = results.Select(result => result.Score).OfType<decimal>().Order().ToList();
        var spread = scores is [var lowest, ..]
            ? $" Marks run from {Marks.Text(lowest)} to {Marks.Text(scores[^1])} of {Marks.Text(results[0].MaxScore)},"
                + $" with a median of {Marks.Text(Marks.Median(scores))}."
            : "";
        return $"{string.Join(", ", counts)}.{spread}";
    }

    /// <summary>The causes, the other lost marks, the staff's adjustments, and then the marks by task.</summary>
    public static IEnumerable<string> Summary(SubmissionResult result)
    {
        var feedback = Feedback.Of(result);
        foreach (var (index, cause) in feedback.Causes.Index())
        {
            IEnumerable<string> lines =
            [
                .. Describe(cause),
                "",
                .. WithExplanation(cause.Checks[0]),
                .. cause.Checks.Skip(1).Select(check => $"Also: {Line(check)}"),
            ];
            foreach (var (place, line) in lines.Index())
            {
                yield return $"{(place == 0 ? $"{index + 1}." : ""),-4}{line}".TrimEnd();
            }

            yield return "";
        }

        if (feedback is { Causes.Count: > 0, OtherLosses.Count: > 0 })
        {
            yield return "Other lost marks:";
            yield return "";
        }

        foreach (var line in feedback.OtherLosses.SelectMany(check => WithExplanation(check).Append("")))
        {
            yield return line;
        }

        foreach (var line in feedback.Unmarked.Select(Unmarked).Concat(Adjustments(result)))
        {
            yield return line;
        }

        foreach (var line in result.Notes.Select(note => DisplayText.EscapeLine($"Note: {note}")))
        {
            yield return line;
        }

        if (result.Checks.Count > 0)
        {
            var tasks = result.Tasks().Select(task => $"{task.Name} {Marks.Text(task.Score, task.MaxScore)}");
            yield return DisplayText.EscapeLine(string.Join("  ", tasks));
        }

        yield return Headline(result);
    }

    /// <summary>The mistake, what it costs, and the hint.</summary>
    public static IEnumerable<string> Describe(ExplainedCause cause) =>
        Lines(cause.Cause.Message).Append(cause.CostSentence).Concat(Lines(cause.Cause.Hint))
            .Select(DisplayText.EscapeLine);

    /// <summary>The automatic mark and each adjustment to it. Nothing if there are none.</summary>
    public static IEnumerable<string> Adjustments(SubmissionResult result) =>
        result.AutomaticScore is { } automatic
            ? (result.Adjustments ?? [])
                .Select(adjustment => DisplayText.EscapeLine($"    {AdjustmentText.Describe(adjustment)}"))
                .Prepend($"The automatic mark is {Marks.Text(automatic, result.MaxScore)}. Staff adjusted it:")
            : [];

    public static string Unmarked(CheckResult check) => DisplayText.EscapeLine(
        $"Staff have yet to mark {check.Id} ({check.Title}), which is worth {Marks.Count(check.MaxScore, "point")}.");

    /// <summary>What was expected, what happened, the evidence, and how to see it again.</summary>
    public static IEnumerable<string> Explanation(CheckResult check)
    {
        if (!Feedback.GraderFoundFault(check))
        {
            return [];
        }

        var evidence = check.Evidence ?? new Evidence();
        IEnumerable<string> lines =
        [
            .. Field("Scenario", evidence.Scenario),
            .. Field("Expected", check.Expected),
            .. Field("Happened", check.Message),
            .. Block("Who ran", evidence.Timeline is { } timeline ? Ticks(timeline) : []),
            .. Block("Stack", evidence.Stack?.Take(LinesShown) ?? []),
            .. Block("Build", Lines(evidence.BuildLog).Take(2 * LinesShown)),
            .. Block("Screen", Lines(string.Join('\n', evidence.Screen ?? [])).TakeLast(LinesShown)),
            .. Block("Console", evidence.Timeline is null ? Lines(evidence.Transcript).TakeLast(LinesShown) : []),
            .. Field("Reproduce", check.Reproduce),
        ];
        return lines.Select(DisplayText.EscapeLine);
    }

    private static string Line(CheckResult check) =>
        DisplayText.EscapeLine($"{check.Id}  {Marks.Text(check.Score, check.MaxScore)}  {check.Title}");

    private static IEnumerable<string> WithExplanation(CheckResult check) =>
        Explanation(check).Select(line => "    " + line).Prepend(Line(check));

    private static IEnumerable<string> Field(string label, string? text) =>
        Lines(text).Select((line, index) => $"{(index == 0 ? label + ":" : ""),-11}{line}");

    /// <summary>The bar sets the student's lines apart from ours.</summary>
    private static IEnumerable<string> Block(string label, IEnumerable<string> lines) =>
        lines.Any()
            ? lines
                .Select(line => $"  | {(line.Length > LongestLine ? line[..LongestLine] + "..." : line)}")
                .Prepend($"{label}:")
            : [];

    private static string[] Lines(string? text) =>
        string.IsNullOrWhiteSpace(text) ? [] : text.Replace("\r\n", "\n").TrimEnd().TrimStart('\n').Split('\n');

    private static IEnumerable<string> Ticks(Timeline timeline)
    {
        var ticks = TimelineView.Window(timeline, TicksShown).ToList();
        var rows = new (string Label, Func<int, string> Cell)[]
        {
            ("tick", tick => $"{tick}"),
            ("observed", tick => Name(timeline.Observed, tick)),
            ("expected", tick => Name(timeline.Expected, tick)),
            ("", tick => tick == timeline.FirstWrongTick ? "^" : ""),
        };
        var width = ticks.SelectMany(tick => rows.Select(row => row.Cell(tick).Length)).DefaultIfEmpty().Max() + 1;
        return rows.Select(row =>
            $"{row.Label,-8}{string.Concat(ticks.Select(tick => row.Cell(tick).PadLeft(width)))}".TrimEnd());

        static string Name(IReadOnlyList<string> owners, int tick) =>
            tick >= owners.Count ? "" : owners[tick] == "" ? "-" : owners[tick];
    }
}
