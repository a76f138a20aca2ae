using System.Globalization;
using System.Text;

namespace Xv6.Course.Reports;

/// <summary>Keeps students' text from acting on the terminal, page or spreadsheet that shows it.</summary>
internal static class DisplayText
{
    private const char ControlPictures = '\u2400';

    /// <summary>Shows each control character but tab and line feed as a picture of itself.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (var rune in text.Replace("\r\n", "\n").EnumerateRunes())
        {
            escaped.Append(units[..Shown(rune).EncodeToUtf16(units)]);
        }

        return escaped.ToString();
    }

    /// <summary>As <see cref="Escape"/>, and on one line, so that it cannot pass for a line of ours.</summary>
    public static string EscapeLine(string text) => Escape(text).Replace('\n', (char)(ControlPictures + '\n'));

    /// <summary>Puts an apostrophe before what a spreadsheet would take for a formula.</summary>
    public static string EscapeCell(string text) =>
        text.TrimStart() is ['=' or '+' or '-' or '@', _, ..]
        && !decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? $"'{text}"
            : text;

    private static Rune Shown(Rune rune) => rune.Value switch
    {
        '\n' or '\t' => rune,
        < ' ' => new(ControlPictures + rune.Value),

        // The C1 controls, the overrides of writing direction, and what XML forbids.
        (>= 0x7F and <= 0x9F) or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF =>
            Rune.ReplacementChar,
        _ => rune,
    };
}
