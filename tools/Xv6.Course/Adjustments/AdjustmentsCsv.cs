using System.Text;
using Xv6.Course.Exports.Gradebooks;
using Xv6.Course.Results;
using Xv6.Hosting;

namespace Xv6.Course.Adjustments;

/// <summary>Reads the file that --adjustments names, as it was typed or as a spreadsheet saved it.</summary>
internal static class AdjustmentsCsv
{
    private static readonly string[] Columns = ["SUBMISSION", "ITEM", "POINTS", "REASON"];

    /// <param name="path">The file.</param>
    /// <param name="warn">Told of what had to be assumed.</param>
    public static IReadOnlyList<Adjustment> Read(string path, Action<string> warn)
    {
        foreach (var sheet in CsvSheet.Readings(path))
        {
            var header = sheet.Rows.FindIndex(row => !Columns.Except(row.Select(CsvSheet.Word)).Any());
            if (header < 0)
            {
                continue;
            }

            if (!sheet.IsUnicode)
            {
                warn($"{path} is not in UTF-8, and was read as Western European. If its reasons come out garbled, "
                    + "save it as CSV UTF-8.");
            }

            return ReadRows(path, sheet, header);
        }

        throw new InputException($"{path} has no header. Make its first line: submission,item,points,reason");
    }

    private static List<Adjustment> ReadRows(string path, CsvSheet sheet, int header)
    {
        if (sheet.OpenQuoteLine is { } open)
        {
            throw new InputException($"{path}, line {open}: A quotation mark is not closed. Close it, or remove it.");
        }

        var titles = sheet.Rows[header].Select(CsvSheet.Word).ToList();
        if (Array.Find(Columns, column => titles.Count(title => title == column) > 1) is { } twice)
        {
            throw new InputException(
                $"{path}, line {sheet.Lines[header]}: Two columns are called {twice.ToLowerInvariant()}. Rename one.");
        }

        List<Adjustment> adjustments = [];
        var errors = new AdjustmentErrors();
        foreach (var (index, row) in sheet.Rows.Index().Where(row => row.Index != header))
        {
            var place = $"{path}, line {sheet.Lines[index]}";
            var cells = Array.ConvertAll(Columns, column => Text(row[titles.IndexOf(column)], sheet.IsUnicode));
            var points = CsvSheet.Number(cells[2].Replace('\u2212', '-').Replace('\u2013', '-'));
            if (index < header)
            {
                // Whatever has no points there is a title, or the like.
                if (points is not null && cells[0] != "")
                {
                    errors.Add(place, "It stands above the header. Move the header to the top.");
                }
            }
            else if (row.Where((cell, column) => titles[column] == "" && cell.Trim() != "").Any()
                || (sheet.Delimiter == "," && IsDecimalPart(cells[3], after: cells[2], titles)))
            {
                errors.Add(
                    place,
                    $"A '{sheet.Delimiter}' seems to split a mark or a reason in two. Put that in quotation marks.");
            }
            else if (cells[0] == "")
            {
                errors.Add(place, $"It names no submission. Write an id, or {Adjustment.Everyone} for everyone.");
            }
            else if (points is null)
            {
                errors.Add(
                    place,
                    (cells[2] == "" ? "It has no points." : $"'{cells[2]}' is not a number of points.")
                    + " Write a number such as -5 or 7.5, or remove the row.");
            }
            else
            {
                var rounded = Math.Round(points.Value, 2, MidpointRounding.AwayFromZero);
                var reason = cells[3] is ['\'', '=' or '+' or '-' or '@', ..] ? cells[3][1..] : cells[3];
                adjustments.Add(new Adjustment(cells[0], CsvSheet.Id(cells[1]), rounded, reason) { Source = place });
            }
        }

        errors.ThrowIfAny();
        return adjustments;
    }

    /// <summary>Whether the two cells may be one mark with a decimal comma, as in "111,oral,7,5".</summary>
    private static bool IsDecimalPart(string reason, string after, List<string> titles) =>
        titles.IndexOf("REASON") == titles.IndexOf("POINTS") + 1
        && reason.Length is 1 or 2 && reason.All(char.IsAsciiDigit) && !after.Contains('.');

    /// <summary>The cell on one line, without stray spaces.</summary>
    private static string Text(string cell, bool isUnicode)
    {
        var text = isUnicode
            ? cell
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetString(Encoding.Latin1.GetBytes(cell));
        return text.ReplaceLineEndings(" ").Trim();
    }
}
