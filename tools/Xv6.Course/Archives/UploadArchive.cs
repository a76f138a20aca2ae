using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Archives;

/// <summary>An open zip, tar or tar.gz. Its entries can be read, from any thread, until it is disposed.</summary>
/// <remarks>Nothing is ever unpacked under a name that the archive chose.</remarks>
internal sealed partial class UploadArchive : IDisposable
{
    private readonly Stream stream;

    private UploadArchive(Stream stream, IEnumerable<InputFile> entries)
    {
        this.stream = stream;

        // A later entry replaces an earlier one of the same name, as it does when tar unpacks them.
        Entries = [.. entries.Where(entry => TreePath.Leaves(entry.Path) || !FileKinds.IsToolMetadata(entry.Path))
            .Reverse().DistinctBy(entry => entry.Path).OrderBy(entry => entry.Path, StringComparer.Ordinal)];
    }

    public IReadOnlyList<InputFile> Entries { get; }

    /// <summary>Whether the name is an archive's, of a kind that can be opened or not.</summary>
    public static bool IsNamedAsOne(string name) => Extension().IsMatch(name);

    /// <summary>The name without its extension, which may be a double one such as ".tar.gz".</summary>
    public static string Stem(string name) =>
        IsNamedAsOne(name) ? Extension().Replace(name, "") : Path.GetFileNameWithoutExtension(name);

    /// <summary>Opens a file of an upload, within an upload's limits. Null if it holds no archive.</summary>
    public static UploadArchive? Open(InputFile file)
    {
        UploadLimits.RequireBytes(file.Size, UploadLimits.UploadBytes, $"'{file.Name}'");
        return Open(file.Spool(), file.Name, UploadLimits.UploadFiles, UploadLimits.UploadBytes);
    }

    /// <summary>Opens the stream by what it holds, whatever its name. Null if it holds no archive.</summary>
    /// <param name="stream">Seekable. From here on it is the archive's to close.</param>
    /// <param name="name">For messages.</param>
    /// <param name="mostFiles">How many entries it may list.</param>
    /// <param name="mostBytes">How much may be unpacked in order to list them.</param>
    public static UploadArchive? Open(Stream stream, string name, int mostFiles, long mostBytes)
    {
        UploadArchive? archive = null;
        try
        {
            var head = Head(stream);
            var wasCompressed = head is [0x1F, 0x8B, ..];
            if (wasCompressed)
            {
                using var compressed = stream;
                stream = TarArchive.Decompress(compressed, name, mostBytes);
                head = Head(stream);
            }

            RefuseOtherKinds(head, name);
            var entries = head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..]
                ? ZipFileReader.List(stream, name, mostFiles)
                : TarArchive.StartsOne(head) ? TarArchive.List(stream, name, mostFiles)
                : wasCompressed ? [TarArchive.Slice(stream, Stem(name), 0, stream.Length, isLink: false)]
                : null;
            return archive = entries is null ? null : new UploadArchive(stream, entries);
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw Damaged(name, e);
        }
        finally
        {
            if (archive is null)
            {
                stream.Dispose();
            }
        }
    }

    /// <summary>Whether this is one of the ways in which .NET's readers report a malformed archive.</summary>
    public static bool IsDamage(Exception e) =>
        e is InvalidDataException or EndOfStreamException or FormatException or OverflowException
            or NotSupportedException or ArgumentException or InvalidOperationException;

    public static InputException Damaged(string name, Exception? cause = null) =>
        new($"'{name}' is damaged, cut short or packed in an unusual way. Pack it again as a zip or a tar.gz.", cause);

    public void Dispose() => stream.Dispose();

    private static byte[] Head(Stream stream)
    {
        var head = new byte[TarArchive.Block];
        stream.Position = 0;
        var length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return head[..length];
    }

    private static void RefuseOtherKinds(ReadOnlySpan<byte> head, string name)
    {
        var kind = head switch
        {
            _ when head.StartsWith("Rar!\u001a"u8) => "RAR",
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7-Zip",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "xz",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => "bzip2",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "Zstandard",
            _ => null,
        };
        if (kind is not null)
        {
            throw new InputException($"'{name}' is packed with {kind}. Pack it again as a zip or a tar.gz.");
        }
    }

    [GeneratedRegex(@"(\.tar|\.patch|\.diff)?\.(zip|tar|tgz|gz|bz2|xz|zst|rar|7z)$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();
}
