using System.Formats.Tar;
using System.Text;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Archives;

/// <summary>Lists tar files.</summary>
internal static class TarArchive
{
    public const int Block = 512;

    private const int MagicOffset = 257;
    private const int ChecksumOffset = 148;
    private const int ChecksumLength = 8;

    /// <summary>The oldest format, V7, has no magic number, and is known by its header's checksum.</summary>
    public static bool StartsOne(byte[] head) =>
        head.Length == Block
        && TextNormalizer.IsBinary(head)
        && (head.AsSpan(MagicOffset).StartsWith("ustar"u8) || HasChecksum(head));

    public static bool EndsLikeOne(Stream stream) =>
        stream.Length % Block == 0 && stream.ReadLast(Block) is { } tail && !tail.ContainsAnyExcept((byte)0);

    public static List<InputFile> List(Stream stream, string name, int mostFiles)
    {
        List<InputFile> entries = [];
        Dictionary<string, TarEntry> plainFiles = [];
        using var reader = new TarReader(stream, leaveOpen: true);
        for (var count = 1; Next(reader, name) is { } entry; count++)
        {
            UploadLimits.RequireCount(count, mostFiles, $"files in '{name}'");
            if (entry.EntryType is TarEntryType.Directory or TarEntryType.GlobalExtendedAttributes
                || entry.Name.EndsWith('/'))
            {
                continue;
            }

            if (entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile)
            {
                plainFiles[entry.Name] = entry;
            }

            // A hard link is a second name for a file that the archive has already given.
            var data = entry.EntryType switch
            {
                TarEntryType.RegularFile or TarEntryType.V7RegularFile => entry,
                TarEntryType.HardLink => plainFiles.GetValueOrDefault(entry.LinkName),
                _ => null,
            };
            var size = data?.Length ?? 0;
            var copy = ArchiveEntry.Slice(stream, entry.Name, data?.DataOffset ?? 0, size);
            entries.Add(new InputFile(entry.Name, size, isLink: data is null, copy)
            {
                Modified = entry.ModificationTime.UtcDateTime,
                Executable = entry.Mode.HasFlag(UnixFileMode.UserExecute),
                ReadLinkTarget = entry.EntryType == TarEntryType.SymbolicLink ? () => entry.LinkName : null,
            });
        }

        // TarReader turns the letters of a legacy code page into U+FFFD, so one file would replace another.
        if (entries.Where(entry => entry.Path.Contains('\uFFFD')).CountBy(entry => entry.Path).Any(n => n.Value > 1))
        {
            throw new InputException($"The names in '{name}' are not UTF-8. Rename the files, or pack them as a zip.");
        }

        return EndsLikeOne(stream) ? entries : throw UploadArchive.Damaged(name);
    }

    /// <summary>It is the sum of the header's bytes in octal, with its own field counted as spaces.</summary>
    private static bool HasChecksum(byte[] head)
    {
        var sum = head.Select((value, at) => at - ChecksumOffset is >= 0 and < ChecksumLength ? ' ' : (int)value).Sum();
        var stated = Encoding.ASCII.GetString(head, ChecksumOffset, ChecksumLength).Trim(' ', '\0').TrimStart('0');
        return stated == Convert.ToString(sum, 8);
    }

    private static TarEntry? Next(TarReader reader, string name)
    {
        try
        {
            return reader.GetNextEntry();
        }
        catch (IOException e)
        {
            // A wrong size in a header makes the reader seek outside the file.
            throw UploadArchive.Damaged(name, e);
        }
    }
}
