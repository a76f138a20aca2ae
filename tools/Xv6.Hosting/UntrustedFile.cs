namespace Xv6.Hosting;

/// <summary>Reads what untrusted code has left behind, which may be a link, a pipe or enormous.</summary>
internal static class UntrustedFile
{
    /// <summary>The content of a plain file. A link, or more than <paramref name="maxBytes"/>, is an error.</summary>
    public static byte[] Read(string path, int maxBytes)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is not null)
        {
            throw new InputException($"{file.Name} is a link, where a plain file is expected.");
        }

        if (file.Length > maxBytes)
        {
            throw new InputException($"{file.Name} has {file.Length} bytes, and at most {maxBytes} are allowed.");
        }

        // Pipes and devices have no length either, and opening one could wait for ever.
        var content = new byte[file.Length];
        if (content.Length > 0)
        {
            using var handle = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
            Array.Resize(ref content, RandomAccess.Read(handle, content, 0));
        }

        return content;
    }
}
