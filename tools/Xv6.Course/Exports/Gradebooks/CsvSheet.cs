using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CsvHelper;
using CsvHelper.Configuration;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Exports.Gradebooks;

/// <summary>A CSV file however a spreadsheet saved it, without its empty rows.</summary>
/// <param name="Rows">All of the same length.</param>
/// <param name="IsUnicode">
/// False for a legacy code page. Nothing in a file says which one, so each byte is then kept as one char.
/// </param>
internal sealed partial record CsvSheet(List<string[]> Rows, bool IsUnicode)
{
    private static readonly string[] Delimiters = [",", ";", "\t", "|"];

    /// <summary>The code pages in which spreadsheets on Windows, DOS and the Mac save CSV files.</summary>
    private static readonly int[] CodePages =
        [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 936, 949, 950, 437, 850, 10000];

    /// <summary>The line of the file on which each row starts, from 1.</summary>
    public IReadOnlyList<int> Lines { get; private init; } = [];

    /// <summary>The first line on which a quotation mark is left open, and so takes in the lines after it.</summary>
    public int? OpenQuoteLine { get; private init; }

    public string Delimiter { get; private init; } = ",";

    /// <summary>The file as each delimiter would split it. What the rows then hold tells which is right.</summary>
    public static IEnumerable<CsvSheet> Readings(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"There is no file '{path}'.");
        }

        var bytes = TextNormalizer.ToUtf8(File.ReadAllBytes(path));
        if (TextNormalizer.IsBinary(bytes.AsSpan().TrimEnd((byte)0)))
        {
            throw new InputException($"{path} is not a CSV file. Save it as CSV, or download it again.");
        }

        var isUnicode = Utf8.IsValid(bytes);
        var text = (isUnicode ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes).TrimEnd('\0', '\u001a');
        return Delimiters.Select(delimiter => Split(text, delimiter, isUnicode));
    }

    /// <summary>Each text that a cell may stand for: one in Unicode, and otherwise one for each code page.</summary>
    /// <remarks>UTF-8 is among those, since one stray byte makes a whole file count as legacy.</remarks>
    public static IEnumerable<string> Decodings(string cell, bool isUnicode) =>
        isUnicode || Ascii.IsValid(cell)
            ? [cell]
            : CodePages.Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!)
                .Prepend(Encoding.UTF8)
                .Select(encoding => encoding.GetString(Encoding.Latin1.GetBytes(cell)));

    /// <summary>A number as any locale writes a mark: 100, 100.00, 100,00, 1,000.00 or 1.000,00.</summary>
    public static decimal? Number(string cell) =>
        decimal.TryParse(WithDecimalPoint(Bare(cell)), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>An id without what a spreadsheet does to digits: ="0111", '0111, 111.0 and 1,111.</summary>
    public static string Id(string cell) => Formatted().Match(Bare(cell)) is { Success: true } number
        ? string.Concat(number.Groups["digits"].Value.Where(char.IsAsciiDigit))
        : Bare(cell);

    /// <summary>A header as it is compared.</summary>
    public static string Word(string cell) => string.Concat(cell.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <remarks>Thousands are told from decimals only where the number has both.</remarks>
    private static string WithDecimalPoint(string number) => Thousands().Replace(number, "").Replace(',', '.');

    private static string Bare(string cell) =>
        cell.Trim() is ['=', '"', .. var quoted, '"']
            ? quoted
            : cell.Trim().TrimStart('\'').Trim('\u200b', '\u200e', '\u200f');

    private static CsvSheet Split(string text, string delimiter, bool isUnicode)
    {
        var isMisquoted = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            BadDataFound = _ => isMisquoted = true,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        List<string[]> rows = [];
        List<int> lines = [];
        int? openQuoteLine = null;
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            var row = parser.Record!;
            if (!row.All(string.IsNullOrWhiteSpace))
            {
                rows.Add(row);
                lines.Add(line);
            }

            var spansLines = parser.RawRecord.AsSpan().TrimEnd().ContainsAny('\r', '\n');
            if (spansLines && (isMisquoted || parser.RawRecord.AsSpan().Count('"') % 2 == 1))
            {
                openQuoteLine ??= line;
            }

            isMisquoted = false;
        }

        var width = rows.Select(row => row.Length).DefaultIfEmpty().Max();
        var used = Enumerable.Range(0, width)
            .Where(column => rows.Exists(row => !string.IsNullOrWhiteSpace(row.ElementAtOrDefault(column)))).ToList();
        var even = rows.ConvertAll(row => used.Select(column => row.ElementAtOrDefault(column) ?? "").ToArray());
        return new CsvSheet(even, isUnicode) { Lines = lines, OpenQuoteLine = openQuoteLine, Delimiter = delimiter };
    }

    [GeneratedRegex(@"(?<=^[0-9]{1,3})([,.'’\s])(?=[0-9]{3}(?!\1)[.,][0-9]+$)")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^(?<digits>[0-9]+|[0-9]{1,3}([,.'’\s][0-9]{3})+)([.,]0{1,2})?$")]
    private static partial Regex Formatted();
}
