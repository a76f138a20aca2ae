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
    private static readonly string[] StudentHeaders =
    [
        "STUDENT", "LASTNAME", "FIRSTNAME", "ID", "SISUSERID", "SISLOGINID", "INTEGRATIONID", "ROOTACCOUNT", "SECTION",
    ];

    /// <summary>Null if the sheet is not one.</summary>
    /// <param name="sheet">The file.</param>
    /// <param name="column">
    /// The assignment's title or number, or a part of its title. Needed if there are several.
    /// </param>
    public static SheetLayout? Recognize(CsvSheet sheet, string? column)
    {
        var headerRow = sheet.Rows.FindIndex(row =>
            row.Any(cell => CsvSheet.Word(cell) == "ID")
            && row.Any(cell => CsvSheet.Word(cell) is "SECTION" or "STUDENT"));
        if (headerRow < 0)
        {
            return null;
        }

        // Canvas takes every cell that differs from its own for a change, so a stale copy of another column would undo
        // what staff have entered since the export. Only the students' columns and this assignment's go back.
        var exported = sheet.Rows[headerRow];
        var all = Enumerable.Range(0, exported.Length).ToList();
        var chosen = Choose(exported, all.FindAll(index => AssignmentHeader().IsMatch(exported[index])), column);
        var kept = all.FindAll(index => StudentHeaders.Contains(CsvSheet.Word(exported[index])));
        string[] header = [.. kept.Select(index => exported[index]), exported[chosen]];
        var rows = sheet.Rows[(headerRow + 1)..]
            .ConvertAll(row => (string[])[.. kept.Select(index => row[index]), WithDecimalPoint(row[chosen])]);
        rows.RemoveAll(row => row.All(string.IsNullOrWhiteSpace));

        // "Points Possible" and the posting policy are rows without an ID.
        var id = Columns("ID")[0];
        var names = Columns("STUDENT", "LASTNAME", "FIRSTNAME");
        var logins = Columns("SISLOGINID");
        var mark = kept.Count;
        return new SheetLayout
        {
            Platform = Platform.Canvas,
            IsUnicode = sheet.IsUnicode,
            Head = [header, .. rows.TakeWhile(row => string.IsNullOrWhiteSpace(row[id]))],
            Students = rows.FindAll(row => !string.IsNullOrWhiteSpace(row[id])),
            AccountColumn = id,
            Account = row => CsvSheet.Id(row[id]),
            NameColumns = names,
            IdColumns = Columns("SISUSERID", "SISLOGINID", "INTEGRATIONID"),
            FirstMarkColumn = mark,
            MarkColumn = mark,
            OutOf = rows.Where(row => string.IsNullOrWhiteSpace(row[id]))
                .Select(row => CsvSheet.Number(row[mark]))
                .FirstOrDefault(points => points > 0),
            IsTestStudent = row =>
                string.Concat(names.Select(index => CsvSheet.Word(row[index]))) is "STUDENTTEST" or "TESTSTUDENT"
                || logins.Exists(index => TestLogin().IsMatch(row[index])),
        };

        List<int> Columns(params string[] words) =>
            [.. Enumerable.Range(0, kept.Count).Where(index => words.Contains(CsvSheet.Word(header[index])))];
    }

    /// <summary>The file goes back with commas between its cells, and Canvas then expects points in numbers.</summary>
    private static string WithDecimalPoint(string cell) =>
        DecimalComma().IsMatch(cell) && CsvSheet.Number(cell) is { } number
            ? number.ToString(CultureInfo.InvariantCulture)
            : cell;

    private static int Choose(string[] header, List<int> assignments, string? column)
    {
        var exact = assignments.FindAll(index => column is not null
            && AssignmentHeader().Match(header[index]).Groups.Values
                .Any(part => CsvSheet.Word(part.Value) == CsvSheet.Word(column)));
        var candidates = exact.Count > 0
            ? exact
            : assignments.FindAll(index => header[index].Contains(column ?? "", StringComparison.OrdinalIgnoreCase));
        if (candidates is [var only])
        {
            return only;
        }

        throw new InputException(assignments.Count == 0
            ? "The gradebook has no assignment's column. Publish the assignment, and export the gradebook again."
            : "Say which column of the gradebook is this assignment's with --gradebook-column: "
                + $"{string.Join(", ", assignments.Select(index => header[index]))}.");
    }

    [GeneratedRegex(@"^(.*?)\s*\(([0-9]+)\)\s*$", RegexOptions.Singleline)]
    private static partial Regex AssignmentHeader();

    /// <summary>The test student's name is in the course's language, but its login is always a hash.</summary>
    [GeneratedRegex("^[0-9a-f]{40}$")]
    private static partial Regex TestLogin();

    [GeneratedRegex(",[0-9]{1,2}$")]
    private static partial Regex DecimalComma();
}
