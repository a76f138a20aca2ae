using Xv6.Hosting;

namespace Xv6.Toolchain.Steps;

/// <summary>A folder of files that are named by a hash of what they were made from, and so never change.</summary>
/// <remarks>
/// Each appears in one rename, so any number of processes may use the folder at once, without a lock.
/// </remarks>
internal sealed class ProductStore(string directory)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(7);

    public string PathOf(string name) => Path.Combine(directory, name);

    /// <summary>Whether the file exists. If so, it stays for another week.</summary>
    public bool Renew(string name)
    {
        var file = new FileInfo(PathOf(name));
        if (file.Exists && DateTime.UtcNow - file.LastWriteTimeUtc > TimeSpan.FromDays(1))
        {
            Guard(() => file.LastWriteTimeUtc = DateTime.UtcNow);
        }

        return file.Exists;
    }

    public Product? Find(string key)
    {
        if (!Renew(key))
        {
            return null;
        }

        // A power cut can leave a file that was renamed before its content was written.
        var entry = File.ReadAllBytes(PathOf(key));
        var parts = TarCodec.Unpack(entry);
        return parts.TryGetValue("content", out var content)
            ? new(content, System.Text.Encoding.UTF8.GetString(parts["log"]), Succeeded: true)
            : null;
    }

    public void Add(string key, Product product) =>
        Add(key, TarCodec.Pack([new("log", product.Log), new("content", product.Content!)], []));

    public void Add(string name, byte[] content) => Guard(() =>
    {
        Directory.CreateDirectory(directory);
        var draft = PathOf($"{Guid.NewGuid():N}.draft");
        using (var file = File.OpenHandle(draft, FileMode.CreateNew, FileAccess.Write))
        {
            // Most of a disk image is empty, and so takes no room.
            RandomAccess.SetLength(file, content.Length);
            RandomAccess.Write(file, content.AsSpan(0, content.AsSpan().LastIndexOfAnyExcept((byte)0) + 1), 0);
        }

        File.Move(draft, PathOf(name), overwrite: true);
    });

    /// <summary>Once a day at most, deletes what has not been used for a week.</summary>
    public void Prune()
    {
        var stamp = $"pruned-{DateTime.UtcNow:yyyyMMdd}";
        if (!File.Exists(PathOf(stamp)))
        {
            Add(stamp, []);
            Guard(() => new DirectoryInfo(directory).EnumerateFiles()
                .Where(file => file.Exists && DateTime.UtcNow - file.LastWriteTimeUtc > Lifetime)
                .ToList().ForEach(file => file.Delete()));
        }
    }

    private void Guard(Action change)
    {
        try
        {
            change();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new HostException($"Cannot write to the build cache in {directory}: {e.Message}", e);
        }
    }
}
