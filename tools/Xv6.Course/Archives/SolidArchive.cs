using System.IO.Hashing;
using SharpCompress.Archives;
using SharpCompress.Archives.Rar;
using SharpCompress.Archives.SevenZip;
using SharpCompress.Common;
using SharpCompress.Common.Rar;
using SharpCompress.Common.SevenZip;
using SharpCompress.Readers;
using Xv6.Course.Files;

namespace Xv6.Course.Archives;

/// <summary>Lists 7-Zip and RAR archives.</summary>
/// <remarks>
/// These may be solid: compressed as one stream, in which a file can be reached only through those before it. So all
/// files are unpacked once, one after another, into a temporary file.
/// </remarks>
internal static class SolidArchive
{
    public static bool StartsOne(ReadOnlySpan<byte> head) =>
        head.StartsWith("Rar!\u001a"u8) || head is [(byte)'7', (byte)'z', 0xBC, 0xAF, ..];

    public static List<InputFile> Unpack(Stream stream, Stream spool, string name, int mostFiles, long mostBytes)
    {
        try
        {
            using var archive = Open(new ReadLimitStream(stream, long.MaxValue, UploadArchive.Damaged(name)));
            var listed = archive.Entries.Take(mostFiles + 1).ToList();
            UploadLimits.RequireCount(listed.Count, mostFiles, $"files in '{name}'");
            var bytes = listed.Sum(entry => Math.Clamp(entry.Size, 0, mostBytes + 1));
            UploadLimits.RequireBytes(bytes, mostBytes, $"'{name}', unpacked,");
            if (listed.Exists(entry => !entry.IsDirectory && entry.Size > 0 && entry.IsEncrypted))
            {
                throw UploadArchive.NeedsPassword(name);
            }

            return [.. Files(archive).Take(listed.Count).Select(file => Unpack(file.Entry, file.Open, spool, name))];
        }
        catch (CryptographicException)
        {
            throw UploadArchive.NeedsPassword(name);
        }
    }

    private static IArchive Open(Stream stream)
    {
        var options = new ReaderOptions { LeaveStreamOpen = true };
        var isRar = stream.ReadByte() == 'R';
        stream.Position = 0;
        return isRar ? RarArchive.OpenArchive(stream, options) : SevenZipArchive.OpenArchive(stream, options);
    }

    /// <summary>Each file can be opened only until the next is asked for.</summary>
    private static IEnumerable<(IEntry Entry, Func<Stream> Open)> Files(IArchive archive)
    {
        if (archive.Type == ArchiveType.Rar && !archive.IsSolid)
        {
            foreach (var entry in archive.Entries.Where(entry => !entry.IsDirectory))
            {
                yield return (entry, entry.OpenEntryStream);
            }

            yield break;
        }

        using var reader = archive.ExtractAllEntries();
        while (reader.MoveToNextEntry())
        {
            if (!reader.Entry.IsDirectory)
            {
                yield return (reader.Entry, reader.OpenEntryStream);
            }
        }
    }

    private static InputFile Unpack(IEntry entry, Func<Stream> open, Stream spool, string name)
    {
        var path = entry.Key ?? UploadArchive.Stem(name);
        if (entry is RarEntry { IsRedir: true, RedirTargetName: var target })
        {
            return new InputFile(path, 0, isLink: true, _ => { }) { ReadLinkTarget = () => target };
        }

        var offset = spool.Length;
        if (entry.Size != 0)
        {
            // The RAR reader checks its own checksum, once it is asked for a byte beyond the end.
            var checksum = new Crc32();
            using var source = open();
            if (source.CopyAtMost(spool, entry.Size + 1, checksum.Append) != entry.Size
                || (entry is SevenZipEntry { Crc: not 0 } && entry.Crc != checksum.GetCurrentHashAsUInt32()))
            {
                throw UploadArchive.Damaged(name);
            }
        }

        // An archive from Windows has that system's attributes in place of a mode.
        var mode = (entry is SevenZipEntry sevenZip ? sevenZip.ExtendedAttrib >>> 16 : entry.Attrib) ?? 0;
        var isUnix = (mode & ArchiveEntry.FileTypeMask) is ArchiveEntry.PlainFile or ArchiveEntry.SymbolicLink;
        var copy = ArchiveEntry.Slice(spool, name, offset, entry.Size);
        var file = ArchiveEntry.WithMode(path, entry.Size, isUnix ? mode : 0, copy);
        return file with { Modified = entry.LastModifiedTime ?? default };
    }
}
