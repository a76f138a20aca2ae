using Xv6.Hosting;

namespace Xv6.Course.Files;

/// <summary>A file in a folder or an archive, listed but not yet read.</summary>
internal sealed record InputFile
{
    private readonly Action<Stream> copy;

    /// <param name="name">As the folder or the archive gives it.</param>
    /// <param name="size">In bytes, unpacked.</param>
    /// <param name="isLink">Whether it is a link, or anything else but a plain file.</param>
    /// <param name="copy">Writes the content, and never more than <paramref name="size"/> bytes.</param>
    public InputFile(string name, long size, bool isLink, Action<Stream> copy)
    {
        Path = TreePath.Tidy(name);
        Size = size;
        IsLink = isLink;
        this.copy = copy;
        Fault = TreePath.Leaves(Path) ? $"The path '{name}' leaves the tree. Pack the files from inside their folder."
            : isLink ? $"'{name}' is a link or a special file. Put a plain file in its place."
            : null;
    }

    public string Path { get; private init; }

    public string Name => TreePath.Name(Path);

    public long Size { get; }

    /// <summary>Whether it is a link, or anything else but a plain file.</summary>
    public bool IsLink { get; }

    /// <summary>Reads the path that a symbolic link holds. Null for anything else.</summary>
    public Func<string?>? ReadLinkTarget { get; init; }

    /// <summary>If it stands for a git repository's folder, the files in that, with paths relative to it.</summary>
    public IReadOnlyList<InputFile>? RepositoryFiles { get; init; }

    public DateTime Modified { get; init; }

    /// <summary>Null where the archive does not say.</summary>
    public bool? Executable { get; init; }

    /// <summary>Why this entry cannot be read, if it cannot.</summary>
    public string? Fault { get; init; }

    public InputFile Renamed(string path) => this with { Path = path };

    /// <summary>The same entry as seen from inside one of its folders.</summary>
    public InputFile Within(string folder) => Renamed(Path[folder.Length..]);

    public void CopyTo(Stream destination)
    {
        if (Fault is not null)
        {
            throw new InputException(Fault);
        }

        copy(destination);
    }

    /// <summary>A temporary copy that can be read in any order, from its start.</summary>
    public Stream Spool()
    {
        var spool = SpoolFile.Create();
        try
        {
            CopyTo(spool);
            spool.Position = 0;
            return spool;
        }
        catch
        {
            spool.Dispose();
            throw;
        }
    }

    /// <summary>
    /// The content as text, for telling what kind of file it is. Empty if it is too large or cannot be read, which is
    /// reported when it is graded and must not stop the rest of a class.
    /// </summary>
    public ReadOnlySpan<byte> PeekText()
    {
        try
        {
            return Size <= UploadLimits.PatchBytes ? TextNormalizer.Normalize(Read()) : [];
        }
        catch (Exception e) when (e is InputException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>The content. The caller has held <see cref="Size"/> to a limit.</summary>
    public byte[] Read()
    {
        using var content = new MemoryStream(checked((int)Size));
        CopyTo(content);
        return content.Length == Size ? content.GetBuffer() : content.ToArray();
    }
}
