using System.Text;

namespace Xv6.Grading.Probes;

/// <summary>
/// The array in a probe's report.h, which is filled in after linking so that one link serves many runs.
/// </summary>
internal static class ProbeSettings
{
    private const int Size = 1024;
    private const int LongestArguments = Size - 200;

    /// <summary>The arguments, if there is room for them.</summary>
    public static string RequireRoomFor(string arguments) =>
        Encoding.UTF8.GetByteCount(arguments) <= LongestArguments
            ? arguments
            : throw new FormatException($"A probe's arguments have room for {LongestArguments} bytes. Shorten them.");

    /// <summary>Fills in the arguments before the probe is compiled. They must not start with a digit.</summary>
    public static string FillSource(string source, string arguments) =>
        source.Replace("@@settings@@", $@"\0\0{RequireRoomFor(arguments)}");

    /// <summary>A copy of a linked probe with its settings filled in, or null if the array cannot be found.</summary>
    public static byte[]? Fill(byte[] program, string secret, string installedAs, string arguments)
    {
        var placeholder = new byte[Size];
        "@@settings@@"u8.CopyTo(placeholder);
        var start = program.AsSpan().IndexOf(placeholder);
        if (start < 0)
        {
            return null;
        }

        byte[] copy = [.. program];
        Encoding.UTF8.GetBytes($"{secret}\0{installedAs}\0{arguments}\0", copy.AsSpan(start, Size));
        return copy;
    }
}
