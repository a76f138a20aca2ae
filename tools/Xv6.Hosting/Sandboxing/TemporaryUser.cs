using System.Collections.Concurrent;
using System.Globalization;

namespace Xv6.Hosting.Sandboxing;

/// <summary>A user id that no one else has, which root assigns to one confined command.</summary>
/// <remarks>
/// Root is exempt from the limit on processes, and commands that shared "nobody" would share that limit and could
/// signal one another.
/// </remarks>
internal sealed class TemporaryUser : IDisposable
{
    private const int IdsPerProcess = 256;

    private static readonly ConcurrentQueue<int>? Free = Environment.IsPrivilegedProcess ? SpareIds() : null;

    private readonly Lazy<ScratchDirectory> copies = new();

    private TemporaryUser(int id) => Id = id;

    public int Id { get; }

    /// <summary>Null if we are not root, or only root of a namespace that has no other users.</summary>
    public static TemporaryUser? TryAcquire() =>
        Free is null ? null
        : Free.TryDequeue(out var id) ? new(id)
        : throw new HostException($"More than {IdsPerProcess} sandboxes are running. Use fewer jobs.");

    /// <summary>Makes this user the owner of a folder and all that is in it, following no link.</summary>
    public void Give(string path)
    {
        Posix.ChangeOwner(path, Id);
        if (new DirectoryInfo(path) is { Exists: true, LinkTarget: null })
        {
            Array.ForEach(Directory.GetFileSystemEntries(path), Give);
        }
    }

    /// <summary>The path itself if anyone may read it, or else that of a copy which this user may.</summary>
    public string Share(string path)
    {
        if (Posix.OthersMay(UnixFileMode.OtherRead, path))
        {
            return path;
        }

        var copy = Path.Join(copies.Value.Path, path);
        Copy(Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path), copy);
        Give(copies.Value.Path);
        return copy;
    }

    public void Dispose()
    {
        if (copies.IsValueCreated)
        {
            copies.Value.Dispose();
        }

        Free!.Enqueue(Id);
    }

    private static void Copy(FileSystemInfo source, string destination)
    {
        if (source is not DirectoryInfo folder)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(destination)!);
            File.Copy(source.FullName, destination, overwrite: true);
            return;
        }

        Directory.CreateDirectory(destination);
        foreach (var entry in folder.GetFileSystemInfos().Where(entry => entry.LinkTarget is null))
        {
            Copy(entry, Path.Combine(destination, entry.Name));
        }
    }

    /// <summary>
    /// Ids far above those of real accounts. A container that maps only 65,536 ids gets some near its top.
    /// </summary>
    private static ConcurrentQueue<int>? SpareIds()
    {
        const string Map = "/proc/self/uid_map";
        var ids = !File.Exists(Map) ? uint.MaxValue : File.ReadAllLines(Map).Sum(
            line => long.Parse(line[line.LastIndexOf(' ')..], CultureInfo.InvariantCulture));
        int? first = ids >= int.MaxValue ? (1 << 30) + (Environment.ProcessId * IdsPerProcess)
            : ids >= ushort.MaxValue ? 40_000 + (Environment.ProcessId % 78 * IdsPerProcess)
            : null;
        return first is null ? null : new(Enumerable.Range(first.Value, IdsPerProcess));
    }
}
