using Microsoft.Win32.SafeHandles;

namespace Xv6.Hosting;

internal static class SparseFile
{
    /// <summary>
    /// Replaces a file's content. The zeros at its end, which are most of a disk image, are not written.
    /// </summary>
    public static void Write(SafeFileHandle file, ReadOnlySpan<byte> content)
    {
        var used = content.LastIndexOfAnyExcept((byte)0) + 1;
        RandomAccess.Write(file, content[..used], fileOffset: 0);
        RandomAccess.SetLength(file, used);
        RandomAccess.SetLength(file, content.Length);
    }
}
