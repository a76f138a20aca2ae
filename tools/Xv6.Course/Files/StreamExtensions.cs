using System.Buffers;

namespace Xv6.Course.Files;

internal static class StreamExtensions
{
    private const int Chunk = 64 * 1024;

    /// <summary>Copies until the source ends or the limit is reached, and returns the number of bytes copied.</summary>
    public static long CopyAtMost(
        this Stream source, Stream destination, long limit, Action<ReadOnlySpan<byte>>? observe = null)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(Chunk);
        long copied = 0;
        while (copied < limit && source.Read(buffer, 0, (int)Math.Min(Chunk, limit - copied)) is > 0 and var count)
        {
            observe?.Invoke(buffer.AsSpan(0, count));
            destination.Write(buffer, 0, count);
            copied += count;
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return copied;
    }

    /// <summary>The stream's last bytes, or null if it is shorter than that.</summary>
    public static byte[]? ReadLast(this Stream stream, int length)
    {
        if (stream.Length < length)
        {
            return null;
        }

        var tail = new byte[length];
        stream.Position = stream.Length - length;
        stream.ReadExactly(tail);
        return tail;
    }
}
