using System.IO.Compression;

namespace Xv6.Course.Files;

internal static class ZipArchiveExtensions
{
    public static void Add(this ZipArchive zip, string name, byte[] content, bool executable = false)
    {
        var entry = zip.CreateEntry(name);
        entry.ExternalAttributes = Convert.ToInt32(executable ? "100755" : "100644", 8) << 16;
        using var stream = entry.Open();
        stream.Write(content);
    }
}
