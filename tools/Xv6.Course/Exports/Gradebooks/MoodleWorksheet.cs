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

    private const string Advice =
        "Moodle skips each row whose grade has changed since the worksheet was downloaded, as after an earlier import. "
        + "To replace those grades, tick \"Allow updating records that have been modified more recently in Moodle than "
        + "in the spreadsheet\".";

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
        var identifier = Columns("IDENTIFIER").FirstOrDefault();
        var students = rows.FindAll(row => Participant().IsMatch(row[identifier]));
        if (students.Count == 0 || students.Count * 2 < rows.Count)
        {
            return null;
        }

        var maximum = Columns("MAXIMUMGRADE") is [var english, ..]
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

        // Moodle's order is the identifier, the name and ids unless marking is blind, the status, the group, the
        // marker and the grade.
        var isEnglish = Columns("IDENTIFIER").Count > 0 && Columns("MAXIMUMGRADE").Count > 0;
        var names = Columns("FULLNAME", "FIRSTNAME", "LASTNAME", "SURNAME");
        if (!isEnglish && names.Count == 0 && identifier + 2 < mark && !Columns("STATUS").Contains(identifier + 1))
        {
            names.Add(identifier + 1);
        }

        int[] beforeMark = [mark - 1, mark - 2];
        return new SheetLayout
        {
            Platform = Platform.Moodle,
            IsUnicode = sheet.IsUnicode,
            AccountColumn = identifier,
            NameColumns = names,
            GroupColumn = Columns("GROUP") is [var group, ..] ? group : null,
            PossibleGroupColumns = [.. beforeMark.Where(index => !isEnglish && index > identifier + 1)],
            ImportAdvice = Advice,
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

        List<int> Columns(params string[] words) =>
            [.. Enumerable.Range(0, header.Length).Where(index => words.Contains(CsvSheet.Word(header[index])))];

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
