using System.Text.RegularExpressions;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>
/// Moodle's offline grading worksheet. Its headers are in the teacher's language, so its cells are the guide.
/// </summary>
internal static partial class MoodleWorksheet
{
    /// <summary>Identifier, Status, Grade, Maximum Grade and the two dates are always there.</summary>
    private const int FewestColumns = 5;

    /// <summary>Null if the sheet is not one.</summary>
    /// <param name="sheet">The file.</param>
    /// <param name="column">The header of the column for the marks, if the user has named it.</param>
    public static SheetLayout? Recognize(CsvSheet sheet, string? column)
    {
        var headerRow = sheet.Rows.FindIndex(row =>
            row.Count(cell => !string.IsNullOrWhiteSpace(cell)) >= FewestColumns);
        if (headerRow < 0)
        {
            return null;
        }

        var header = sheet.Rows[headerRow];
        var rows = sheet.Rows[(headerRow + 1)..];
        var identifier = Array.FindIndex(header, cell => CsvSheet.Word(cell) == "IDENTIFIER") is >= 0 and var named
            ? named
            : 0;
        var students = rows.FindAll(row => Participant().IsMatch(row[identifier]));
        if (students.Count == 0 || students.Count * 2 < rows.Count)
        {
            return null;
        }

        var maximum = Array.FindIndex(header, cell => CsvSheet.Word(cell) == "MAXIMUMGRADE") is >= 0 and var english
            ? english
            : Enumerable.Range(1, header.Length - 1).LastOrDefault(IsMaximum, -1);
        var mark = Array.FindIndex(header, cell => CsvSheet.Word(cell) == CsvSheet.Word(column ?? "Grade"));
        if (mark < 0 && (column is not null || maximum < 0))
        {
            throw new InputException(
                "Cannot tell which column of the worksheet is for the marks. Name one with --gradebook-column: "
                + $"{string.Join(", ", header)}.");
        }

        var stated = maximum < 0 ? "" : students[0][maximum];
        if (CsvSheet.Number(stated) is not (> 0 and var outOf))
        {
            throw new InputException(
                $"The worksheet's maximum grade is '{stated}', and no number above zero. Set the assignment's grade "
                + "type to Point, and download the worksheet again.");
        }

        mark = mark < 0 ? maximum - 1 : mark;
        return new SheetLayout
        {
            Platform = Platform.Moodle,
            Head = [header],
            Students = students,
            Account = row => Participant().Match(row[identifier]).Groups[1].Value,
            IdColumns =
            [
                .. Enumerable.Range(0, header.Length).Where(index => index != identifier && IsIdColumn(index)),
            ],
            FirstMarkColumn = mark,
            MarkColumn = mark,
            OutOf = outOf,
        };

        bool IsIdColumn(int index) => CsvSheet.Word(header[index]) is "IDNUMBER" or "USERNAME" or "EMAILADDRESS"
            || (index < mark && index != maximum && CsvSheet.Word(header[index]) != "GROUP");

        // The same number in every row, after the marks and before "Grade can be changed".
        bool IsMaximum(int index) => index + 1 < header.Length && students.TrueForAll(row =>
            CsvSheet.Number(row[index]) is > 0 and var number && number == CsvSheet.Number(students[0][index])
            && (string.IsNullOrWhiteSpace(row[index - 1]) || CsvSheet.Number(row[index - 1]) is not null)
            && CsvSheet.Number(row[index + 1]) is null);
    }

    /// <summary>"Participant 123", or "Teilnehmer/in123".</summary>
    [GeneratedRegex(@"^[^0-9]*[^0-9\s][^0-9]*([0-9]+)\s*$", RegexOptions.NonBacktracking)]
    private static partial Regex Participant();
}
