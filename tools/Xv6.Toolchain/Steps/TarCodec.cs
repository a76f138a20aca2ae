using System.Formats.Tar;

namespace Xv6.Toolchain.Steps;

/// <summary>
/// Files travel to and from a step as a tar stream, so that no path of the step's choosing is ever opened.
/// </summary>
internal static class TarCodec
{
    private const UnixFileMode Plain = (UnixFileMode)0b110_100_100;
    private const UnixFileMode Runnable = (UnixFileMode)0b111_101_101;

    /// <summary>Every file gets one date in the past, which is earlier than anything made from it.</summary>
    private static readonly DateTimeOffset Date = new(2001, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Pack(IEnumerable<SourceFile> files, IEnumerable<string> directories)
    {
        using var stream = new MemoryStream();
        using (var writer = new TarWriter(stream, TarEntryFormat.Gnu))
        {
            foreach (var directory in directories)
            {
                writer.WriteEntry(new GnuTarEntry(TarEntryType.Directory, directory) { Mode = Runnable });
            }

            foreach (var file in files)
            {
                writer.WriteEntry(new GnuTarEntry(TarEntryType.RegularFile, file.Path)
                {
                    Mode = file.IsExecutable ? Runnable : Plain,
                    ModificationTime = Date,
                    DataStream = new MemoryStream(file.Content),
                });
            }
        }

        return stream.ToArray();
    }

    /// <summary>The plain files of an untrusted archive, up to the point where it is broken, if it is.</summary>
    public static Dictionary<string, byte[]> Unpack(ArraySegment<byte> archive)
    {
        const int Block = 512;
        Dictionary<string, byte[]> files = [];
        string? longName = null;

        // TarReader allocates whatever size a header claims, so the few fields that we need are read here.
        while (archive.Count >= Block && Size(archive[124..135]) is { } size && size <= archive.Count - Block)
        {
            var content = archive.Slice(Block, (int)size);
            if (archive[156] == '0')
            {
                files[longName ?? Name(archive[..100])] = [.. content];
            }

            longName = archive[156] == 'L' ? Name(content) : null;
            archive = archive[(int)Math.Min(archive.Count, Block + ((size + Block - 1) / Block * Block))..];
        }

        return files;

        static string Name(ReadOnlySpan<byte> field) =>
            System.Text.Encoding.UTF8.GetString(field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field);

        static long? Size(ArraySegment<byte> octal) => octal.AsSpan().ContainsAnyExceptInRange((byte)'0', (byte)'7')
            ? null
            : octal.Aggregate(0L, (size, digit) => (size * 8) + digit - '0');
    }
}
