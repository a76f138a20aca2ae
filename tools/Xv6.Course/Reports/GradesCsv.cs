using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>grades.csv: a row for each student of each submission.</summary>
internal static class GradesCsv
{
    public static string Render(IReadOnlyList<SubmissionResult> results)
    {
        var tasks = results.SelectMany(result => result.Tasks()).Select(task => task.Name).Distinct().ToList();
        var isAdjusted = results.Any(result => result.Adjustments is not null);
        List<string[]> rows =
        [
            [
                "student",
                "name",
                "submission",
                "status",
                "score",
                "maxScore",
                .. tasks,
                "uploadedBy",
                "flags",
                "message",
                .. isAdjusted ? (string[])["automaticScore", "adjustments"] : [],
            ],
        ];
        foreach (var result in results)
        {
            var marks = result.Tasks().ToDictionary(task => task.Name, task => Marks.Text(task.Score));
            rows.AddRange(result.Students.DefaultIfEmpty(new Student { Id = result.Id }).Select(student => (string[])
            [
                student.Id,
                student.Name ?? "",
                result.Id,
                result.Status.Word(),
                result.Score is { } score ? Marks.Text(score) : "",
                Marks.Text(result.MaxScore),
                .. tasks.Select(task => marks.GetValueOrDefault(task, "")),
                string.Join(", ", result.UploadedBy),
                string.Join(' ', result.Flags),
                result.Message ?? "",
                .. isAdjusted ? AdjustmentCells(result) : [],
            ]));
        }

        // Without a byte-order mark, Excel reads UTF-8 in the local code page.
        var escaped = rows.Select(row => row.Select(DisplayText.EscapeLine).Select(DisplayText.EscapeCell));
        return '\uFEFF' + Join(escaped);
    }

    /// <summary>Cells that hold a ';' or a tab are quoted too, as some spreadsheets split at those.</summary>
    public static string Join(IEnumerable<IEnumerable<string>> rows)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            ShouldQuote = cell => ConfigurationFunctions.ShouldQuote(cell) || cell.Field.AsSpan().ContainsAny(";\t\n"),
        };
        using var text = new StringWriter();
        using var csv = new CsvWriter(text, configuration);
        foreach (var row in rows)
        {
            foreach (var cell in row)
            {
                csv.WriteField(cell);
            }

            csv.NextRecord();
        }

        csv.Flush();
        return text.ToString();
    }

    private static string[] AdjustmentCells(SubmissionResult result) =>
    [
        (result.AutomaticScore ?? result.Score) is { } automatic ? Marks.Text(automatic) : "",
        string.Join(" | ", (result.Adjustments ?? []).Select(AdjustmentText.Describe)),
    ];
}
