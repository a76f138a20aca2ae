using System.Buffers;
using System.Text;

namespace Xv6.Runner.Serial;

/// <summary>
/// The serial line: all that the guest has printed, with the kernel's markers taken out and listed apart.
/// </summary>
internal sealed class SerialLine(Stream stream)
{
    private readonly ArrayBufferWriter<byte> text = new();
    private readonly List<ConsoleMarker> markers = [];
    private readonly byte[] incoming = new byte[16 * 1024];
    private int held; // the start of what may be a marker, kept at the front of incoming

    public int Length => text.WrittenCount;

    public ReadOnlySpan<byte> Bytes => text.WrittenSpan;

    public IReadOnlyList<ConsoleMarker> Markers => markers;

    public string Tail(int length) => Encoding.UTF8.GetString(Bytes[Math.Max(0, Length - length)..]);

    public async Task SendAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation)
    {
        await stream.WriteAsync(bytes, cancellation);
        await stream.FlushAsync(cancellation);
    }

    /// <summary>
    /// Takes in what has been printed since the last call, without waiting, until this length is passed.
    /// </summary>
    public void Receive(int enough)
    {
        while (Length < enough && stream.Read(incoming, held, incoming.Length - held) is > 0 and var count)
        {
            var rest = Separate(incoming.AsSpan(0, held + count));
            rest.CopyTo(incoming);
            held = rest.Length;
        }
    }

    /// <summary>Stores the text and the markers. Returns any last bytes that may be an unfinished marker.</summary>
    private ReadOnlySpan<byte> Separate(ReadOnlySpan<byte> bytes)
    {
        while (bytes.IndexOf(ConsoleMarker.Opening[0]) is >= 0 and var escape)
        {
            text.Write(bytes[..escape]);
            bytes = bytes[escape..];
            if (ConsoleMarker.MayBegin(bytes))
            {
                return bytes;
            }

            if (ConsoleMarker.Read(bytes, Length, out var size) is { } marker)
            {
                markers.Add(marker);
            }
            else
            {
                text.Write(bytes[..size]);
            }

            bytes = bytes[size..];
        }

        text.Write(bytes);
        return [];
    }
}
