using System.IO.Compression;
using System.IO.Hashing;
using Xv6.Course.Files;

namespace Xv6.Course.Archives;

/// <summary>Lists zip files, and checks each entry's size and checksum as it is read.</summary>
internal static class ZipFileReader
{
    /// <summary>Room for one record of the central directory, with a long name.</summary>
    private const int RecordBytes = 256;

    public static List<InputFile> List(Stream stream, string name, int mostFiles)
    {
        // ZipArchive loads its whole directory at once, so the directory's size is limited while it is being read.
        var tooMany = UploadLimits.TooMany(mostFiles, $"files in '{name}'");
        var limited = new ReadLimitStream(stream, (long)mostFiles * RecordBytes, tooMany);
        var entries = new ZipArchive(limited, ZipArchiveMode.Read, leaveOpen: true, new ZipNameEncoding()).Entries;
        limited.Remaining = long.MaxValue;
        if (entries.Count > mostFiles)
        {
            throw tooMany;
        }

        var fallback = new Lazy<List<Func<Stream>>>(() => OpenWithSharpCompress(limited));
        return
        [
            .. entries.Index().Where(entry => entry.Item.FullName is not [.., '/' or '\\'])
                .Select(entry => Describe(entry.Item, name, () => fallback.Value[entry.Index]())),
        ];
    }

    /// <summary>A way to open each entry, for the methods that .NET lacks, such as bzip2 and LZMA.</summary>
    private static List<Func<Stream>> OpenWithSharpCompress(Stream stream)
    {
        stream.Position = 0;
        var archive = SharpCompress.Archives.Zip.ZipArchive.OpenArchive(stream, new() { LeaveStreamOpen = true });
        return [.. archive.Entries.Select(entry => new Func<Stream>(entry.OpenEntryStream))];
    }

    private static InputFile Describe(ZipArchiveEntry entry, string name, Func<Stream> fallback)
    {
        if (entry.Length < 0)
        {
            throw UploadArchive.Damaged(name);
        }

        var mode = entry.ExternalAttributes >>> 16;
        var file = ArchiveEntry.WithMode(entry.FullName, entry.Length, mode, to => Copy(entry, name, fallback, to));
        return file with { Modified = entry.LastWriteTime.DateTime };
    }

    private static Stream Open(ZipArchiveEntry entry, Func<Stream> fallback)
    {
        try
        {
            return entry.Open();
        }
        catch (InvalidDataException)
        {
            return fallback();
        }
    }

    private static void Copy(ZipArchiveEntry entry, string name, Func<Stream> fallback, Stream destination)
    {
        if (entry.IsEncrypted)
        {
            throw UploadArchive.NeedsPassword(name);
        }

        try
        {
            lock (entry.Archive)
            {
                var checksum = new Crc32();
                using var source = Open(entry, fallback);
                if (source.CopyAtMost(destination, entry.Length, checksum.Append) != entry.Length
                    || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
                {
                    throw UploadArchive.Damaged(name);
                }
            }
        }
        catch (Exception e) when (UploadArchive.IsDamage(e))
        {
            throw UploadArchive.Damaged(name, e);
        }
    }
}
