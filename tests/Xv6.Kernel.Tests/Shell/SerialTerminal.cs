using System.Globalization;
using System.Text.RegularExpressions;

namespace Xv6.Kernel.Tests.Shell;

/// <summary>What a terminal of the VT100 family would show. It knows only the controls that the kernel needs.</summary>
internal sealed partial class SerialTerminal
{
    private readonly List<char[]> rows = [];

    public SerialTerminal(string received, int width = 80)
    {
        var wrapIsPending = false;
        foreach (Match piece in Piece().Matches(received))
        {
            var count =
                int.TryParse(piece.Groups["count"].Value, CultureInfo.InvariantCulture, out var given) ? given : 1;
            var prints = piece.Value is [>= ' '];

            // After a character in the last column, the cursor stays there until the next one comes.
            Cursor = piece.Value switch
            {
                _ when prints => wrapIsPending ? (Cursor.Row + 1, 0) : Cursor,
                "\n" => (Cursor.Row + 1, 0),
                "\r" => (Cursor.Row, 0),
                "\b" => (Cursor.Row, Math.Max(Cursor.Column - 1, 0)),
                ['\e', .., 'A'] => (Math.Max(Cursor.Row - count, 0), Cursor.Column),
                ['\e', .., 'C'] => (Cursor.Row, Math.Min(Cursor.Column + count, width - 1)),
                _ => throw new InvalidDataException($"The kernel sent the control {(int)piece.Value[0]}."),
            };
            if (Cursor.Row == rows.Count)
            {
                rows.Add([.. Enumerable.Repeat(' ', width)]);
            }

            wrapIsPending = prints && Cursor.Column == width - 1;
            if (prints)
            {
                rows[Cursor.Row][Cursor.Column] = piece.Value[0];
                Cursor = (Cursor.Row, Math.Min(Cursor.Column + 1, width - 1));
            }
        }
    }

    public (int Row, int Column) Cursor { get; }

    /// <summary>Every row that there has been, without trailing blanks.</summary>
    public IEnumerable<string> Rows => rows.Select(row => new string(row).TrimEnd());

    [GeneratedRegex(@"\e\[(?<count>\d*)[AC]|.", RegexOptions.Singleline)]
    private static partial Regex Piece();
}
