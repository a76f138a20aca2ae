using System.Text;

namespace Xv6.Runner.Serial;

/// <summary>An escape sequence in which our kernel reports its console's state. See xv6/kernel/host.c.</summary>
/// <param name="Position">How much text came before it.</param>
/// <param name="Name">One of the constants here.</param>
/// <param name="Detail">What followed the name.</param>
internal sealed record ConsoleMarker(int Position, string Name, string Detail)
{
    /// <summary>The program named in the detail has begun to wait for a line.</summary>
    public const string Reader = "reader";

    /// <summary>The kernel is ready for input. The detail is the tick.</summary>
    public const string Listening = "listening";

    /// <summary>The echo of what was typed ends here.</summary>
    public const string Output = "output";

    private const int LongestMarker = 40;

    public static ReadOnlySpan<byte> Opening => "\e_xv6:"u8;

    private static ReadOnlySpan<byte> Closing => "\e\\"u8;

    /// <summary>Whether the bytes could be the unfinished start of a marker.</summary>
    public static bool MayBegin(ReadOnlySpan<byte> bytes) =>
        Opening.StartsWith(bytes)
        || (bytes.StartsWith(Opening) && bytes.Length < LongestMarker && bytes.IndexOf(Closing) < 0);

    /// <summary>Reads the marker that the bytes start with, or else one byte.</summary>
    public static ConsoleMarker? Read(ReadOnlySpan<byte> bytes, int position, out int size)
    {
        var end = bytes.StartsWith(Opening) ? bytes[..Math.Min(bytes.Length, LongestMarker)].IndexOf(Closing) : -1;
        size = end < 0 ? 1 : end + Closing.Length;
        if (end < 0)
        {
            return null;
        }

        var words = Encoding.Latin1.GetString(bytes[Opening.Length..end]).Split(' ', 2);
        return new ConsoleMarker(position, words[0], words.ElementAtOrDefault(1) ?? "");
    }
}
