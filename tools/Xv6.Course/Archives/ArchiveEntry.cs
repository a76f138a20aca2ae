using System.Text;
using Xv6.Course.Files;

namespace Xv6.Course.Archives;

/// <summary>Makes the <see cref="InputFile"/> for an entry of an archive.</summary>
internal static class ArchiveEntry
{
    public const int FileTypeMask = 0xF000;
    public const int PlainFile = 0x8000;
    public const int SymbolicLink = 0xA000;

    /// <summary>An entry of a format that keeps a link's target as the link's content.</summary>
    /// <param name="name">As the archive gives it.</param>
    /// <param name="size">In bytes, unpacked.</param>
    /// <param name="mode">Unix's file type and permissions, or 0 if the archive has none.</param>
    /// <param name="copy">Writes the content.</param>
    public static InputFile WithMode(string name, long size, int mode, Action<Stream> copy)
    {
        var type = mode & FileTypeMask;
        return new InputFile(name, size, isLink: type is not (0 or PlainFile), copy)
        {
            Executable = mode == 0 ? null : ((UnixFileMode)mode).HasFlag(UnixFileMode.UserExecute),
            ReadLinkTarget = type == SymbolicLink && size <= TreePath.LongestPath ? ReadText : null,
        };

        string ReadText()
        {
            using var content = new MemoryStream();
            copy(content);
            return Encoding.UTF8.GetString(content.ToArray());
        }
    }

    /// <summary>Copies a run of the stream's bytes, from any thread.</summary>
    public static Action<Stream> Slice(Stream stream, string name, long offset, long length) => destination =>
    {
        lock (stream)
        {
            stream.Position = Math.Max(offset, 0);
            if (stream.CopyAtMost(destination, length) != length)
            {
                throw UploadArchive.Damaged(name);
            }
        }
    };
}
