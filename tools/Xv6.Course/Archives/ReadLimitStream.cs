namespace Xv6.Course.Archives;

/// <summary>A read-only view of a stream that throws once more than a limit has been read.</summary>
internal sealed class ReadLimitStream(Stream inner, long limit, Exception exhausted) : Stream
{
    /// <summary>The bytes that may still be read.</summary>
    public long Remaining { get; set; } = limit;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => Seek(value, SeekOrigin.Begin);
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = inner.Read(buffer, offset, count);
        Remaining -= read;
        return Remaining < 0 ? throw exhausted : read;
    }

    /// <remarks>A place outside the stream is the fault of its content, and must not pass for the host's.</remarks>
    public override long Seek(long offset, SeekOrigin origin)
    {
        var target = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };
        return target < 0 || target > Length
            ? throw new InvalidDataException("An offset points outside the file.")
            : inner.Seek(target, SeekOrigin.Begin);
    }

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
