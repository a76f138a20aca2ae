using System.Text;

namespace Xv6.Course.Patches;

/// <summary>A place in a patch. Lines are read as in <see cref="TextLines"/>, but without their '\n'.</summary>
internal readonly record struct LineCursor(byte[] Text, int Offset = 0, int Number = 1)
{
    /// <summary>Only headers are read through <see cref="Line"/>, and none is this long.</summary>
    private const int LongestLine = 4096;

    public bool AtEnd => Offset >= Text.Length;

    /// <summary>The first character, or '\n' on an empty line and at the end.</summary>
    public char Mark => AtEnd ? '\n' : (char)Text[Offset];

    /// <summary>Without the byte-order mark that joining two patches leaves in the middle.</summary>
    public string Line
    {
        get
        {
            var line = Text.AsSpan(Offset, Math.Min(Length, LongestLine));
            return Encoding.Latin1.GetString(line.StartsWith(Encoding.UTF8.Preamble) ? line[3..] : line);
        }
    }

    public LineCursor Next => new(Text, Math.Min(Offset + Length + 1, Text.Length), Number + 1);

    /// <summary>Whether a "---" and a "+++" line start here.</summary>
    public bool AtFileLines => StartsWith("--- ") && Next.StartsWith("+++ ");

    private int Length => Text.AsSpan(Offset).IndexOf((byte)'\n') is >= 0 and var end ? end : Text.Length - Offset;

    public bool StartsWith(string prefix) => Line.StartsWith(prefix, StringComparison.Ordinal);
}
