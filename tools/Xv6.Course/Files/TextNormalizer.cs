using System.Text;

namespace Xv6.Course.Files;

/// <summary>Undoes what Windows, shells and editors do to text when they save it.</summary>
internal static class TextNormalizer
{
    private const int Sample = 4096;

    /// <summary>
    /// The text with LF line ends and no byte-order mark, and in UTF-8 if it was in UTF-16 or UTF-32. The bytes of any
    /// other code page are kept, since a compiler takes them as they are. Binary content is not touched.
    /// </summary>
    public static byte[] Normalize(byte[] content)
    {
        var text = ToUtf8(content);
        return IsBinary(text) ? content : WithUnixLineEnds(text);
    }

    /// <summary>Turns UTF-16 and UTF-32 into UTF-8, and drops a byte-order mark.</summary>
    public static byte[] ToUtf8(byte[] content)
    {
        var text = WideEncoding(content) is { } wide ? Encoding.Convert(wide, Encoding.UTF8, content) : content;
        return text.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? text[Encoding.UTF8.Preamble.Length..] : text;
    }

    public static bool IsBinary(ReadOnlySpan<byte> content) => content.Contains((byte)0);

    /// <summary>Drops the CRs before each LF and at the end. In text without any LF, each CR ends a line.</summary>
    public static byte[] WithUnixLineEnds(byte[] text)
    {
        if (!text.Contains((byte)'\r'))
        {
            return text;
        }

        var result = new byte[text.Length];
        if (!text.Contains((byte)'\n'))
        {
            text.AsSpan().Replace(result, (byte)'\r', (byte)'\n');
            return result;
        }

        var length = 0;
        foreach (var range in text.AsSpan().Split((byte)'\n'))
        {
            var line = text.AsSpan(range).TrimEnd((byte)'\r');
            line.CopyTo(result.AsSpan(length));
            length += line.Length;
            if (range.End.Value < text.Length)
            {
                result[length++] = (byte)'\n';
            }
        }

        return result[..length];
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> content) => content switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ when HasWideAscii(content, zeroAt: 1) => Encoding.Unicode,
        _ when HasWideAscii(content, zeroAt: 0) => Encoding.BigEndianUnicode,
        _ => null,
    };

    /// <summary>Whether most pairs of bytes are a printable character and a zero: UTF-16 without its mark.</summary>
    private static bool HasWideAscii(ReadOnlySpan<byte> content, int zeroAt)
    {
        var pairs = Math.Min(content.Length, Sample) / 2;
        var wide = 0;
        for (var pair = 0; pair < pairs; pair++)
        {
            if (content[(2 * pair) + zeroAt] == 0 && content[(2 * pair) + 1 - zeroAt] is >= 0x20 and < 0x7F)
            {
                wide++;
            }
        }

        return wide > pairs / 2;
    }
}
