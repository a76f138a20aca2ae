using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using SharpCompress.Compressors.ZStandard;
using Xv6.Course.Files;

namespace Xv6.Course.Archives;

/// <summary>Undoes gzip, bzip2, xz and Zstandard, each of which compresses one file, usually a tar.</summary>
internal static class CompressedFile
{
    /// <summary>Decompresses into a temporary file, and gives up as soon as the limit is passed.</summary>
    /// <returns>Null if the stream, which starts with <paramref name="head"/>, is not compressed.</returns>
    public static Stream? Decompress(Stream compressed, byte[] head, string name, long mostBytes)
    {
        var isGzip = head is [0x1F, 0x8B, ..];
        using var source = head switch
        {
            _ when isGzip => new GZipStream(compressed, CompressionMode.Decompress, leaveOpen: true),
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => BZip2Stream.Create(
                compressed, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => new XZStream(compressed),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => new DecompressionStream(compressed),
            _ => (Stream?)null,
        };
        if (source is null)
        {
            return null;
        }

        var spool = SpoolFile.Create();
        try
        {
            UploadLimits.RequireBytes(source.CopyAtMost(spool, mostBytes + 1), mostBytes, $"'{name}', unpacked,");

            // GZipStream takes a file that is cut short for a whole one. A whole one ends with its length.
            return !isGzip || EndsWithLength(compressed, spool.Length) || TarArchive.EndsLikeOne(spool)
                ? spool
                : throw UploadArchive.Damaged(name);
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    private static bool EndsWithLength(Stream compressed, long length) =>
        compressed.ReadLast(sizeof(uint)) is { } tail && BitConverter.ToUInt32(tail) == unchecked((uint)length);
}
