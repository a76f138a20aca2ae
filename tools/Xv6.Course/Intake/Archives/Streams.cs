using System.Buffers;

namespace Xv6.Course.Intake.Archives;

internal static class Streams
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

    /// <summary>A temporary file without a name, which is gone once it is closed, however the process ends.</summary>
    public static FileStream CreateSpool()
    {
        var path = Path.GetTempFileName();
        var spool = new FileStream(path, FileMode.Open, FileAccess.ReadWrite);
        File.Delete(path);
        return spool;
    }
}
