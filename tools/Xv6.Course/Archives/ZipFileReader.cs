using System.IO.Compression;
using System.IO.Hashing;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Archives;

/// <summary>Lists zip files, and checks each entry's size and checksum as it is read.</summary>
internal static class ZipFileReader
{
    private const int FileTypeMask = 0xF000;
    private const int PlainFile = 0x8000;

    /// <summary>Room for one record of the central directory, with a long name.</summary>
    private const int RecordBytes = 256;

    public static List<InputFile> List(Stream stream, string name, int mostFiles)
    {
        // ZipArchive loads its whole directory at once, so the directory's size is limited while it is being read.
        var tooMany = UploadLimits.TooMany(mostFiles, $"files in '{name}'");
        var rationed = new ReadLimitStream(stream, (long)mostFiles * RecordBytes, tooMany);
        var entries = new ZipArchive(rationed, ZipArchiveMode.Read, leaveOpen: true, new ZipNameEncoding()).Entries;
        rationed.Ration = long.MaxValue;
        var files = entries.Where(entry => entry.FullName is not [.., '/' or '\\']);
        return entries.Count > mostFiles ? throw tooMany : [.. files.Select(entry => Describe(entry, name))];
    }

    private static InputFile Describe(ZipArchiveEntry entry, string name)
    {
        if (entry.Length < 0)
        {
            throw UploadArchive.Damaged(name);
        }

        var mode = entry.ExternalAttributes >>> 16;
        var isLink = (mode & FileTypeMask) is not (0 or PlainFile);
        return new InputFile(entry.FullName, entry.Length, isLink, destination => Copy(entry, name, destination))
        {
            Modified = entry.LastWriteTime.DateTime,
            Executable = mode == 0 ? null : ((UnixFileMode)mode).HasFlag(UnixFileMode.UserExecute),
        };
    }

    private static void Copy(ZipArchiveEntry entry, string name, Stream destination)
    {
        if (entry.IsEncrypted)
        {
            throw new InputException($"'{name}' needs a password. Pack it again without one.");
        }

        try
        {
            lock (entry.Archive)
            {
                var checksum = new Crc32();
                using var source = entry.Open();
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
