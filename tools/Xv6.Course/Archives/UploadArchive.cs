using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Archives;

/// <summary>An open archive, of any kind. Its entries can be read, from any thread, until it is disposed.</summary>
/// <remarks>Nothing is ever unpacked under a name that the archive chose.</remarks>
internal sealed partial class UploadArchive : IDisposable
{
    /// <summary>The archive itself, and the temporary files that it has been unpacked into.</summary>
    private readonly List<Stream> streams = [];

    private UploadArchive()
    {
    }

    public IReadOnlyList<InputFile> Entries { get; private set; } = [];

    /// <summary>Whether the entries are those of a git repository's last commit.</summary>
    public bool IsRepository { get; private set; }

    /// <summary>Whether the name is an archive's.</summary>
    public static bool HasArchiveName(string name) => Extension().IsMatch(name);

    /// <summary>The name without its extension, which may be a double one such as ".tar.gz".</summary>
    public static string Stem(string name) =>
        HasArchiveName(name) ? Extension().Replace(name, "") : Path.GetFileNameWithoutExtension(name);

    /// <summary>Opens a file of an upload, within an upload's limits. Null if it holds no archive.</summary>
    public static UploadArchive? Open(InputFile file)
    {
        UploadLimits.RequireBytes(file.Size, UploadLimits.UploadBytes, $"'{file.Name}'");
        if (file.RepositoryFiles is { } files)
        {
            return new UploadArchive { IsRepository = true }.Load(
                file.Name, archive => GitRepository.UnpackFolder(files, archive.NewSpool(), file.Name));
        }

        return Open(file.Spool(), file.Name, UploadLimits.UploadFiles, UploadLimits.UploadBytes);
    }

    /// <summary>Opens the stream by what it holds, whatever its name. Null if it holds no archive.</summary>
    /// <param name="stream">Seekable. From here on it is the archive's to close.</param>
    /// <param name="name">For messages.</param>
    /// <param name="mostFiles">How many entries it may list.</param>
    /// <param name="mostBytes">How much may be unpacked in order to list them.</param>
    public static UploadArchive? Open(Stream stream, string name, int mostFiles, long mostBytes) =>
        new UploadArchive().Load(name, archive => archive.List(stream, name, mostFiles, mostBytes));

    /// <summary>
    /// Whether a reader's exception means a malformed archive. They report one in many ways, so that is all but the
    /// host's faults and our own messages.
    /// </summary>
    public static bool IsDamage(Exception e) =>
        e is EndOfStreamException
            or not (IOException or UnauthorizedAccessException or HostException or InputException);

    public static InputException NeedsPassword(string name) =>
        new($"'{name}' needs a password. Pack it again without one.");

    public static InputException Damaged(string name, Exception? cause = null) =>
        new($"'{name}' is damaged, cut short or packed in an unusual way. Pack it again as a zip or a tar.gz.", cause);

    public void Dispose() => streams.ForEach(stream => stream.Dispose());

    /// <returns>This archive with its entries, or null, disposed, if there is no list.</returns>
    private UploadArchive? Load(string name, Func<UploadArchive, List<InputFile>?> list)
    {
        var isLoaded = false;
        try
        {
            if (list(this) is not { } entries)
            {
                return null;
            }

            // A later entry replaces an earlier one of the same name, as it does when tar unpacks them.
            var latest = Enumerable.Reverse(entries).DistinctBy(entry => entry.Path);
            Entries =
            [
                .. GitFolders.Collapse([.. latest])
                    .Where(entry => TreePath.Leaves(entry.Path) || !FileKinds.IsToolMetadata(entry.Path))
                    .OrderBy(entry => entry.Path, StringComparer.Ordinal),
            ];
            isLoaded = true;
            return this;
        }
        catch (Exception e) when (IsDamage(e))
        {
            throw Damaged(name, e);
        }
        finally
        {
            if (!isLoaded)
            {
                Dispose();
            }
        }
    }

    private List<InputFile>? List(Stream packed, string name, int mostFiles, long mostBytes)
    {
        streams.Add(packed);
        var stream = CompressedFile.Decompress(packed, Head(packed), name, mostBytes) ?? packed;
        streams.Add(stream);
        var head = Head(stream);
        IsRepository = GitRepository.StartsBundle(head);
        return head switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..] =>
                ZipFileReader.List(stream, name, mostFiles),
            _ when IsRepository => GitRepository.UnpackBundle(stream, NewSpool(), name, mostFiles, mostBytes),
            _ when SolidArchive.StartsOne(head) => SolidArchive.Unpack(stream, NewSpool(), name, mostFiles, mostBytes),
            _ when TarArchive.StartsOne(head) => TarArchive.List(stream, name, mostFiles),
            _ when stream != packed =>
                [new(Stem(name), stream.Length, isLink: false, ArchiveEntry.Slice(stream, name, 0, stream.Length))],
            _ => null,
        };
    }

    private Stream NewSpool()
    {
        streams.Add(SpoolFile.Create());
        return streams[^1];
    }

    private static byte[] Head(Stream stream)
    {
        var head = new byte[TarArchive.Block];
        stream.Position = 0;
        var length = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return head[..length];
    }

    [GeneratedRegex(
        @"(\.tar|\.patch|\.diff)?\.(zip|tar|t?gz|t?bz2?|t?xz|t?zst|rar|7z|bundle|git)$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();
}
