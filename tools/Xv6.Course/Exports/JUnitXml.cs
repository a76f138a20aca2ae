using System.Text;
using System.Xml;
using System.Xml.Linq;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Grading.Results;

namespace Xv6.Course.Exports;

/// <summary>JUnit XML: a suite for each submission and a case for each check, as students may see them.</summary>
internal static class JUnitXml
{
    public static void Write(string path, ClassResults results) => AtomicFile.Write(path, stream =>
        {
            var suites = results.Submissions.Select(result => Suite(result.ForStudents()));
            using var writer = XmlWriter.Create(
                stream,
                new XmlWriterSettings { Indent = true, Encoding = new UTF8Encoding(false) });
            new XStreamingElement("testsuites", Attribute("name", results.Title), suites).Save(writer);
        });

    private static XElement Suite(SubmissionResult result)
    {
        List<XElement> cases = result.Status == SubmissionStatus.Graded
            ? [.. result.Checks.Select(check => Case(result.Id, $"{check.Id}: {check.Title}", Outcome(check)))]
            : [Case(result.Id, "submission", new XElement(
                result.Status == SubmissionStatus.Error ? "error" : "failure",
                Attribute("type", result.Status.Word()),
                Attribute("message", result.Message ?? "")))];
        return new XElement(
            "testsuite",
            Attribute("name", result.Id),
            new XAttribute("tests", cases.Count),
            new XAttribute("failures", cases.Elements("failure").Count()),
            new XAttribute("errors", cases.Elements("error").Count()),
            new XAttribute("skipped", cases.Elements("skipped").Count()),
            new XElement("properties", Property("score", result.Score), Property("maxScore", result.MaxScore)),
            cases);
    }

    private static XElement Case(string suite, string name, XElement? outcome) =>
        new("testcase", Attribute("classname", suite), Attribute("name", name), outcome);

    private static XElement? Outcome(CheckResult check) => check.Status switch
    {
        CheckStatus.Passed => null,
        CheckStatus.Skipped => new XElement("skipped", Attribute("message", check.Message)),
        _ => new XElement(
            "failure",
            Attribute("type", check.Status.Word()),
            Attribute("message", $"{Marks.Text(check.Score, check.MaxScore)} {check.Message}".TrimEnd()),
            string.Join('\n', TextReport.Explanation(check))),
    };

    private static XElement? Property(string name, decimal? mark) =>
        mark is { } value
            ? new XElement("property", Attribute("name", name), Attribute("value", Marks.Text(value)))
            : null;

    private static XAttribute Attribute(string name, string text) => new(name, DisplayText.EscapeLine(text));
}
