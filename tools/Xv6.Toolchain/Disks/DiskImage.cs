using System.Text;
using Xv6.Hosting;

namespace Xv6.Toolchain.Disks;

/// <summary>An xv6 file system in memory, in any superblock format, as it is after its log is replayed.</summary>
/// <remarks>
/// Images are untrusted: whatever is wrong with one, the only exception is an <see cref="InputException"/> that says
/// what. A write that fails changes nothing.
/// </remarks>
internal sealed class DiskImage(Volume volume)
{
    /// <summary>Sixteen times the size of our own image, and sixty-four times that of MIT's.</summary>
    public const int MaxBytes = 32 << 20;

    private Volume volume = volume;

    public int FreeBlocks =>
        Enumerable.Range(0, volume.Layout.DataEnd).Skip(volume.Layout.DataStart).Count(block => !volume.IsUsed(block));

    public ReadOnlyMemory<byte> Bytes => volume.Bytes;

    /// <summary>An image with an empty root directory, by default as xv6/mkfs lays out x86's.</summary>
    public static DiskImage Create(DiskLayout? layout = null) => Format(layout ?? DiskLayout.Standard, []);

    public static DiskImage FromBytes(ReadOnlySpan<byte> image)
    {
        var layout = image.Length <= MaxBytes
            ? DiskLayout.Read(image)
            : throw DiskLayout.Malformed($"it is larger than {MaxBytes >> 20} MB");
        var volume = new Volume(image.ToArray(), layout);
        volume.ReplayLog();
        return volume[Inode.Root].Type == InodeType.Directory
            ? new(volume)
            : throw DiskLayout.Malformed("it has no root directory");
    }

    public bool Exists(string path) => Find(path) is not null;

    /// <summary>The directory's entries in their order on the disk, without "." and "..".</summary>
    public IReadOnlyList<DiskEntry> List(string directory = "/") =>
    [
        .. volume.Children(Require(directory, InodeType.Directory))
            .Select(slot => new DiskEntry(slot.Name, volume[slot.Number].Type, volume[slot.Number].Size)),
    ];

    public byte[] Read(string path) => volume.Read(Require(path, InodeType.File));

    /// <summary>Adds or replaces a file, and makes the directories that lead to it.</summary>
    public void Write(string path, byte[] content) => Write([KeyValuePair.Create(path, content)]);

    /// <summary>Writes all of the files, in order, or none.</summary>
    public void Write(IEnumerable<KeyValuePair<string, byte[]>> files) => volume = With(files).volume;

    /// <summary>A copy, with these files written in order.</summary>
    public DiskImage With(IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        var copy = Copy();
        foreach (var (path, content) in files)
        {
            try
            {
                WriteFile(copy.volume, path, content);
            }
            catch (DiskFullException e)
            {
                throw new InputException(
                    $"{path} does not fit: the disk image is full ({e.Message}). Leave out a file.", e);
            }
        }

        return copy;
    }

    public DiskImage Copy() => new(new Volume(volume.Bytes.AsSpan().ToArray(), volume.Layout));

    /// <summary>A copy that makes room: of the plain files in the root directory, it keeps only those named.</summary>
    public DiskImage KeepOnly(params IReadOnlyCollection<string> names)
    {
        var copy = Copy();
        foreach (var slot in volume.Children(Inode.Root))
        {
            if (volume[slot.Number].Type == InodeType.File && !names.Contains(slot.Name))
            {
                copy.volume.Unlink(Inode.Root, slot);
            }
        }

        return copy;
    }

    /// <summary>
    /// The root's files in a new image, placed as xv6/mkfs places them: in order, and their directory last.
    /// </summary>
    public DiskImage Repacked() => Format(volume.Layout, [.. List().Select(file => (file.Name, Read(file.Name)))]);

    public byte[] ToBytes() => [.. volume.Bytes];

    public void Save(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Create, FileAccess.Write);
        SparseFile.Write(file, volume.Bytes);
    }

    private static DiskImage Format(DiskLayout layout, List<(string Name, byte[] Content)> files)
    {
        var volume = new Volume(new byte[layout.Size * layout.BlockSize], layout);
        layout.Superblock.CopyTo(volume.Words(1));
        for (var block = 0; block < layout.DataStart; block++)
        {
            volume.Mark(block, used: true);
        }

        var root = volume.NewInode(InodeType.Directory);
        List<(string Name, int Number)> entries = [(".", root), ("..", root)];
        foreach (var (name, content) in files)
        {
            entries.Add((name, volume.NewInode(InodeType.File)));
            volume.Write(entries[^1].Number, 0, content);
        }

        entries.ForEach(entry => volume.Link(root, entry.Name, entry.Number));
        return new(volume);
    }

    private static void WriteFile(Volume volume, string path, byte[] content)
    {
        var names = Split(path);
        if (names is [] || names.Any(name => name is ".." || name.Contains('\0')))
        {
            throw new InputException($"'{path}' cannot name a file in the disk image.");
        }

        if (names.FirstOrDefault(name => Encoding.UTF8.GetByteCount(name) > Directories.MaxNameLength) is { } tooLong)
        {
            throw new InputException(
                $"The name '{tooLong}' is longer than the {Directories.MaxNameLength} bytes allowed. Shorten it.");
        }

        var most = volume.Layout.MaxFileSize;
        if (content.Length > most)
        {
            throw new InputException(
                $"{path} has {content.Length} bytes, and a file holds at most {most}. Make it smaller.");
        }

        var directory = names[..^1].Aggregate(Inode.Root, (parent, name) => EnterDirectory(volume, parent, name));
        if (volume.Lookup(directory, names[^1]) is { } old)
        {
            volume.Unlink(
                directory,
                volume[old.Number].Type != InodeType.Directory
                    ? old
                    : throw new InputException($"{path} is a directory in the disk image. Choose another name."));
        }

        var file = volume.NewInode(InodeType.File);
        volume.Link(directory, names[^1], file);
        volume.Write(file, 0, content);
    }

    private static int EnterDirectory(Volume volume, int parent, string name)
    {
        if (volume.Lookup(parent, name) is { } existing)
        {
            return volume[existing.Number].Type == InodeType.Directory
                ? existing.Number
                : throw new InputException($"{name} is not a directory in the disk image. Choose another name.");
        }

        var directory = volume.NewDirectory(parent);
        volume.Link(parent, name, directory);
        volume[parent].Links++;
        return directory;
    }

    private static string[] Split(string path) => [.. path.Split('/').Where(name => name is not ("" or "."))];

    private int? Find(string path) => Split(path).Aggregate(
        (int?)Inode.Root, (directory, name) => directory is null ? null : volume.Lookup(directory.Value, name)?.Number);

    private int Require(string path, InodeType type) =>
        Find(path) is { } number && volume[number].Type == type
            ? number
            : throw new InputException($"The disk image has no {type.ToString().ToLowerInvariant()} named {path}.");
}
