namespace Xv6.Runner;

/// <summary>What the 80x25 text screen shows.</summary>
public sealed class Screen
{
    internal const int Width = 80;
    internal const int Height = 25;

    internal Screen(byte[] cells, int cursor)
    {
        var rows = cells.Select(cell => cell == 0 ? ' ' : (char)cell).Chunk(Width);
        Rows = [.. rows.Select(row => new string(row).TrimEnd(' '))];
        Cursor = cursor;
    }

    /// <summary>The rows from the top, without trailing blanks.</summary>
    public IReadOnlyList<string> Rows { get; }

    /// <summary>
    /// The rows run together, so that a line that wraps reads as one, up to the last character shown.
    /// </summary>
    internal string Flow => string.Concat(Rows.Select(row => row.PadRight(Width))).TrimEnd(' ');

    /// <summary>How many cells come before the one that has the cursor.</summary>
    internal int Cursor { get; }

    /// <summary>The rows down to the last that is not blank, one on each line.</summary>
    public override string ToString() => string.Join('\n', Rows).TrimEnd('\n');
}
