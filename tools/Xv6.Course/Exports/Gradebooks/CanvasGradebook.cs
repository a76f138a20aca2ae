using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>
/// Canvas's gradebook export: Student, ID, some ids, Section, and then "Title (number)" for each assignment.
/// </summary>
internal static partial class CanvasGradebook
{
    /// <summary>Null if the sheet is not one.</summary>
    /// <param name="sheet">The file.</param>
    /// <param name="column">
    /// The assignment's title or number, or a part of its title. Needed if there are several.
    /// </param>
    public static SheetLayout? Recognize(CsvSheet sheet, string? column)
    {
        var headerRow = sheet.Rows.FindIndex(row =>
            row.Any(cell => CsvSheet.Word(cell) == "ID") && row.Any(cell => CsvSheet.Word(cell) is "SECTION" or "STUDENT"));
        if (headerRow < 0)
        {
            return null;
        }

        var header = sheet.Rows[headerRow];
        var columns = Enumerable.Range(0, header.Length).ToList();
        var id = columns.Find(index => CsvSheet.Word(header[index]) == "ID");
        var assignments = columns.FindAll(index => Assignment().IsMatch(header[index]));
        var mark = Choose(header, assignments, column);

        // "Points Possible" and the posting policy are rows without an ID.
        var rows = sheet.Rows[(headerRow + 1)..].ConvertAll(row => row.Select(WithDecimalPoint).ToArray());
        var preamble = rows.TakeWhile(row => string.IsNullOrWhiteSpace(row[id])).ToList();
        return new SheetLayout
        {
            Platform = Platform.Canvas,
            Head = [header, .. preamble],
            Students = rows.FindAll(row => !string.IsNullOrWhiteSpace(row[id])),
            Account = row => CsvSheet.Id(row[id]),
            IdColumns = columns.FindAll(index =>
                CsvSheet.Word(header[index]) is "SISUSERID" or "SISLOGINID" or "INTEGRATIONID"),
            FirstMarkColumn = assignments[0],
            MarkColumn = mark,
            OutOf = rows.Where(row => string.IsNullOrWhiteSpace(row[id])).Select(row => CsvSheet.Number(row[mark]))
                .FirstOrDefault(points => points > 0),
        };

        // The file goes back with commas between its cells, and Canvas then expects points in its numbers.
        string WithDecimalPoint(string cell, int index) =>
            index >= assignments[0] && DecimalComma().IsMatch(cell) && CsvSheet.Number(cell) is { } number
                ? number.ToString(CultureInfo.InvariantCulture)
                : cell;
    }

    private static int Choose(string[] header, List<int> assignments, string? column)
    {
        var exact = assignments.FindAll(index => column is not null && Assignment().Match(header[index]).Groups.Values
            .Any(part => CsvSheet.Word(part.Value) == CsvSheet.Word(column)));
        var candidates = exact.Count > 0
            ? exact
            : assignments.FindAll(index => header[index].Contains(column ?? "", StringComparison.OrdinalIgnoreCase));
        return candidates is [var only] ? only : throw new InputException(assignments.Count == 0
            ? "The gradebook has no assignment's column. Publish the assignment, and export the gradebook again."
            : "Say which column of the gradebook is this assignment's with --gradebook-column: "
                + $"{string.Join(", ", assignments.Select(index => header[index]))}.");
    }

    [GeneratedRegex(@"^(.*?)\s*\(([0-9]+)\)\s*$", RegexOptions.Singleline)]
    private static partial Regex Assignment();

    [GeneratedRegex(",[0-9]{1,2}$")]
    private static partial Regex DecimalComma();
}
