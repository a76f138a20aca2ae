using System.Text;
using System.Xml;
using System.Xml.Linq;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Exports;

/// <summary>JUnit XML: a suite for each submission and a case for each check, as students may see them.</summary>
/// <remarks>
/// It has all that Ant's schema, the strictest, requires. The results hold no times or hosts, so those are constants.
/// </remarks>
internal static class JUnitXml
{
    public static void Write(string path, ClassResults results) => AtomicFile.Write(path, stream =>
    {
        var suites = results.Submissions.Select((result, index) => Suite(result.ForStudents(), index, results.Title));
        var settings = new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) };
        using var writer = XmlWriter.Create(stream, settings);
        new XStreamingElement("testsuites", suites).Save(writer);
    });

    private static XElement Suite(SubmissionResult result, int index, string assignment)
    {
        var feedback = Feedback.Of(result);
        List<XElement> cases = result.Status == SubmissionStatus.Graded
            ? [.. result.Checks.Select(check =>
                Case(result.Id, $"{check.Id}: {check.Title}", Outcome(check, feedback.CauseOf(check))))]
            : [Case(result.Id, "submission", Ungraded(result))];
        return new XElement(
            "testsuite",
            Attribute("name", string.IsNullOrWhiteSpace(result.Id) ? "submission" : result.Id),
            new XAttribute("tests", cases.Count),
            new XAttribute("failures", cases.Elements("failure").Count()),
            new XAttribute("errors", cases.Elements("error").Count()),
            new XAttribute("skipped", cases.Elements("skipped").Count()),
            new XAttribute("id", index),
            Attribute("package", assignment),
            new XAttribute("time", 0),
            new XAttribute("timestamp", "1970-01-01T00:00:00"),
            new XAttribute("hostname", "localhost"),
            new XElement(
                "properties",
                Property("score", result.Score),
                Property("maxScore", result.MaxScore),
                Property("automaticScore", result.AutomaticScore),
                result.Adjustments?.Select(adjustment => Property("adjustment", AdjustmentText.Describe(adjustment)))),
            cases,
            new XElement("system-out"),
            new XElement("system-err"));
    }

    private static XElement Case(string suite, string name, XElement? outcome) =>
        new("testcase", Attribute("classname", suite), Attribute("name", name), new XAttribute("time", 0), outcome);

    /// <summary>GitLab shows the element's text and not its message, so the reason is in both.</summary>
    private static XElement Ungraded(SubmissionResult result) => new(
        result.Status == SubmissionStatus.Error ? "error" : "failure",
        Attribute("type", result.Status.Word()),
        Attribute("message", result.Message ?? ""),
        DisplayText.Escape(result.Message ?? result.Status.Word()));

    private static XElement? Outcome(CheckResult check, ExplainedCause? cause) => check.Status switch
    {
        CheckStatus.Passed => null,
        CheckStatus.Skipped => new XElement("skipped", Attribute("message", check.Message)),
        CheckStatus.Manual => new XElement("skipped", Attribute("message", TextReport.Unmarked(check))),
        _ => new XElement(
            "failure",
            Attribute("type", check.Status.Word()),
            Attribute("message", $"{Marks.Text(check.Score, check.MaxScore)} {check.Message}".TrimEnd()),
            string.Join(
                '\n',
                (cause is null ? [] : TextReport.Describe(cause))
                    .Concat(TextReport.Explanation(check))
                    .DefaultIfEmpty(check.Status.Word()))),
    };

    private static XElement? Property(string name, decimal? mark) =>
        mark is { } value ? Property(name, Marks.Text(value)) : null;

    private static XElement Property(string name, string value) =>
        new("property", Attribute("name", name), Attribute("value", value));

    private static XAttribute Attribute(string name, string text) => new(name, DisplayText.EscapeLine(text));
}
