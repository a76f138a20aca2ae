using System.Formats.Tar;
using System.IO.Compression;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Archives;

/// <summary>Lists tar files, and undoes the gzip that is usually round them.</summary>
internal static class TarArchive
{
    public const int Block = 512;

    private const int MagicOffset = 257;

    public static bool StartsOne(ReadOnlySpan<byte> head) =>
        head.Length == Block && head[MagicOffset..] is [(byte)'u', (byte)'s', (byte)'t', (byte)'a', (byte)'r', ..]
        && TextNormalizer.IsBinary(head);

    /// <summary>Decompresses into a temporary file, and gives up as soon as the limit is passed.</summary>
    public static Stream Decompress(Stream compressed, string name, long mostBytes)
    {
        var spool = SpoolFile.Create();
        try
        {
            using var gzip = new GZipStream(compressed, CompressionMode.Decompress, leaveOpen: true);
            UploadLimits.RequireBytes(gzip.CopyAtMost(spool, mostBytes + 1), mostBytes, $"'{name}', unpacked,");

            // GZipStream takes a file that is cut short for a whole one. A whole one ends with its length.
            return EndsWithLength(compressed, spool.Length) || EndsLikeTar(spool) ? spool : throw UploadArchive.Damaged(name);
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    public static List<InputFile> List(Stream stream, string name, int mostFiles)
    {
        List<InputFile> entries = [];
        using var reader = new TarReader(stream, leaveOpen: true);
        for (var count = 1; Next(reader, name) is { } entry; count++)
        {
            UploadLimits.RequireCount(count, mostFiles, $"files in '{name}'");
            if (entry.EntryType is not (TarEntryType.Directory or TarEntryType.GlobalExtendedAttributes))
            {
                var isFile = entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile;
                entries.Add(Slice(stream, entry.Name, entry.DataOffset, entry.Length, isLink: !isFile) with
                {
                    Modified = entry.ModificationTime.UtcDateTime,
                    Executable = entry.Mode.HasFlag(UnixFileMode.UserExecute),
                });
            }
        }

        // TarReader turns the letters of a legacy code page into U+FFFD, so one file would replace another.
        if (entries.Where(entry => entry.Path.Contains('\uFFFD')).CountBy(entry => entry.Path).Any(n => n.Value > 1))
        {
            throw new InputException($"The names in '{name}' are not UTF-8. Rename the files, or pack them as a zip.");
        }

        return EndsLikeTar(stream) ? entries : throw UploadArchive.Damaged(name);
    }

    /// <summary>An entry whose content is a run of the stream's bytes.</summary>
    public static InputFile Slice(Stream stream, string name, long offset, long length, bool isLink) =>
        new(name, length, isLink, destination =>
        {
            lock (stream)
            {
                stream.Position = Math.Max(offset, 0);
                if (stream.CopyAtMost(destination, length) != length)
                {
                    throw UploadArchive.Damaged(name);
                }
            }
        });

    private static TarEntry? Next(TarReader reader, string name)
    {
        try
        {
            return reader.GetNextEntry();
        }
        catch (IOException e)
        {
            // A wrong size in a header makes the reader seek to nowhere.
            throw UploadArchive.Damaged(name, e);
        }
    }

    private static bool EndsWithLength(Stream compressed, long length) =>
        Tail(compressed, sizeof(uint)) is { } tail && BitConverter.ToUInt32(tail) == unchecked((uint)length);

    private static bool EndsLikeTar(Stream stream) =>
        stream.Length % Block == 0 && Tail(stream, Block) is { } tail && !tail.ContainsAnyExcept((byte)0);

    private static byte[]? Tail(Stream stream, int length)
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
