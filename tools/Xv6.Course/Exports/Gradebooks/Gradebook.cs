using System.Text;
using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Course.Reports;
using Xv6.Grading.Results;
using Xv6.Hosting;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>A sheet with the marks in it.</summary>
/// <param name="Content">The file to import.</param>
/// <param name="Marked">How many rows were given a mark.</param>
/// <param name="Rows">How many students the sheet lists.</param>
/// <param name="Warnings">Each mark that is not in it, and why.</param>
/// <param name="Advice">What staff must know when they import it.</param>
internal sealed record FilledGradebook(
    byte[] Content, int Marked, int Rows, IReadOnlyList<string> Warnings, string? Advice);

/// <summary>
/// The course's own Moodle worksheet or Canvas gradebook. A mark goes in only where its row is certain.
/// </summary>
internal sealed partial class Gradebook(SheetLayout layout)
{
    /// <summary>More students than this without a submission share one warning.</summary>
    private const int MostWarnedSingly = 20;

    private const string AnonymousAdvice =
        "Canvas imports no marks for an anonymous assignment until its grades are posted.";

    /// <param name="path">The CSV file, which is not changed.</param>
    /// <param name="column">The column for the marks, where the file alone does not tell.</param>
    public static Gradebook Read(string path, string? column)
    {
        foreach (var sheet in CsvSheet.Readings(path))
        {
            if ((CanvasGradebook.Recognize(sheet, column) ?? MoodleWorksheet.Recognize(sheet, column)) is { } layout)
            {
                var ids = layout.Students.SelectMany(row =>
                    layout.IdColumns.Select(i => row[i]).Append(layout.Account(row)));
                if (ids.FirstOrDefault(Rounded().IsMatch) is { } rounded)
                {
                    throw new InputException(
                        $"A spreadsheet has rounded an id in {path} to {rounded}. Download it again.");
                }

                return new Gradebook(layout);
            }
        }

        throw new InputException(
            $"{path} is neither Moodle's grading worksheet nor Canvas's gradebook export, or it lists no students. "
            + "Download it from the course again.");
    }

    public FilledGradebook Fill(IEnumerable<SubmissionResult> results)
    {
        List<string> warnings = [];
        var all = results.Select(result => result with { Checks = result.Unmarked(), Changes = null }).ToList();
        var finder = new RowFinder(layout, all, warnings);
        var claims = all.SelectMany(result => finder.Find(result).Select(row => (Row: row, Result: result)))
            .OrderBy(claim => claim.Row)
            .ToLookup(claim => claim.Row, claim => claim.Result);
        var rows = layout.Students.Select(row => row.Select(EscapeFormula).ToArray()).ToList();
        var marked = 0;
        foreach (var claim in claims)
        {
            var who = layout.Describe(layout.Students[claim.Key]);
            var marks = claim.Select(result => result.Unmarked().Count > 0 ? null : Scale(result)).Distinct().ToList();
            if (marks is [{ } mark])
            {
                rows[claim.Key][layout.MarkColumn] = Marks.Text(mark);
                marked++;
            }
            else
            {
                var verdicts = ShortList.Of(claim.Select(result => $"{result.Id} ({Verdict(result)})"));
                warnings.Add(marks.Count == 1
                    ? $"No mark for {who}: {verdicts}."
                    : $"No mark for {who}, who is in more than one submission: {verdicts}. Enter it by hand.");
            }
        }

        var unclaimed = layout.Students.Where((row, index) => !claims.Contains(index) && !layout.IsTestStudent(row));
        warnings.AddRange(WarnOfUnclaimed([.. unclaimed.Select(layout.Describe)]));
        if (layout.OutOf is null)
        {
            warnings.Add("The sheet gives no number of points possible, so the marks are on the rubric's scale.");
        }

        if (!layout.IsUnicode)
        {
            warnings.Add(
                "The sheet is not in UTF-8, and its names were kept byte for byte. Import it in its own encoding.");
        }

        var encoding = layout.IsUnicode ? Encoding.UTF8 : Encoding.Latin1;
        var content = encoding.GetBytes(GradesCsv.Join([.. layout.Head, .. rows]));
        var isAnonymous = all.Exists(result => result.UploadedBy.Any(account => account.IsAnonymous));
        var advice = isAnonymous && layout.Platform == Platform.Canvas ? AnonymousAdvice : layout.ImportAdvice;
        return new FilledGradebook(content, marked, rows.Count, warnings, advice);
    }

    private static string Verdict(SubmissionResult result) => result.Unmarked() is [_, ..] unmarked
        ? $"no manual mark for {ShortList.Of(unmarked.Select(check => check.Id))}"
        : TextReport.Verdict(result);

    private static IEnumerable<string> WarnOfUnclaimed(List<string> students) =>
        students.Count <= MostWarnedSingly
            ? students.Select(student => $"No mark for {student}: no submission was matched with this student.")
            :
            [
                $"No mark for {students.Count} students, with whom no submission was matched: "
                    + $"{string.Join("; ", students.Take(MostWarnedSingly))}; "
                    + $"and {students.Count - MostWarnedSingly} more.",
            ];

    private decimal? Scale(SubmissionResult result) =>
        result is { Score: { } score, MaxScore: > 0 }
            ? Math.Round(score * (layout.OutOf ?? result.MaxScore) / result.MaxScore, 2, MidpointRounding.AwayFromZero)
            : result.Score;

    /// <summary>
    /// Students choose their own names, and Moodle lists their online text after the marks. The platform reads the
    /// staff's comments back from there, so only a plain formula is touched, and not a comment that starts with a sign.
    /// </summary>
    private string EscapeFormula(string cell, int column)
    {
        if (column >= layout.FirstMarkColumn && !cell.StartsWith('='))
        {
            return cell;
        }

        // ="0111" is how a spreadsheet keeps an id's leading zero.
        return cell is ['=', '"', .. var digits, '"'] && digits.All(char.IsAsciiDigit)
            ? digits
            : DisplayText.EscapeCell(cell);
    }

    [GeneratedRegex(@"^[0-9][.,][0-9]+[Ee]\+[0-9]+$")]
    private static partial Regex Rounded();
}
