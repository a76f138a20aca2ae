using System.Text;
using System.Text.Unicode;

namespace Xv6.Course.Patches;

/// <summary>Text as lines with one char for each byte, so that every code page passes through unchanged.</summary>
internal static class TextLines
{
    /// <summary>Each line keeps its '\n'. Only the last can lack one, and none is empty.</summary>
    public static List<string> Split(ReadOnlySpan<byte> text)
    {
        List<string> lines = [];
        while (!text.IsEmpty)
        {
            var length = text.IndexOf((byte)'\n') is >= 0 and var end ? end + 1 : text.Length;
            lines.Add(Encoding.Latin1.GetString(text[..length]));
            text = text[length..];
        }

        return lines;
    }

    /// <summary>The inverse of <see cref="Split"/>. A line that is no longer the last gains its '\n'.</summary>
    public static byte[] Join(List<string> lines) =>
        Encoding.Latin1.GetBytes(string.Concat(
            lines.Select((line, index) => index == lines.Count - 1 || line.EndsWith('\n') ? line : line + '\n')));

    /// <summary>The characters that the bytes stand for, if they are UTF-8, and otherwise Latin-1.</summary>
    public static string Decode(string line)
    {
        var bytes = Encoding.Latin1.GetBytes(line);
        return Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : line;
    }
}
