using System.Buffers.Binary;
using System.Text;

namespace Xv6.Toolchain.Disks;

/// <summary>The entries of directories: a 16-bit inode number, which is 0 in a free slot, and a name.</summary>
internal static class Directories
{
    public const int MaxNameLength = 14;
    public const int EntryBytes = 2 + MaxNameLength;

    /// <summary>Every slot of the directory, free ones too.</summary>
    public static IEnumerable<Slot> Slots(this Volume volume, int directory)
    {
        var entries = volume.Read(directory);
        for (var offset = 0; offset + EntryBytes <= entries.Length; offset += EntryBytes)
        {
            yield return new(
                offset,
                BinaryPrimitives.ReadUInt16LittleEndian(entries.AsSpan(offset)),
                Encoding.UTF8.GetString(entries, offset + 2, MaxNameLength).Split('\0')[0]);
        }
    }

    /// <summary>The directory's entries, without "." and "..".</summary>
    public static IEnumerable<Slot> Children(this Volume volume, int directory) =>
        volume.Slots(directory).Where(slot => slot is { Number: > 0, Name: not ("." or "..") });

    public static Slot? Lookup(this Volume volume, int directory, string name) =>
        volume[directory].Type == InodeType.Directory
            ? volume.Slots(directory).FirstOrDefault(slot => slot.Number > 0 && slot.Name == name)
            : null;

    public static void Link(this Volume volume, int directory, string name, int number)
    {
        var entry = new byte[EntryBytes];
        BinaryPrimitives.WriteUInt16LittleEndian(entry, (ushort)number);
        Encoding.UTF8.GetBytes(name, entry.AsSpan(2));
        var used = volume.Slots(directory).TakeWhile(slot => slot.Number > 0).Count();
        volume.Write(directory, used * EntryBytes, entry);
    }

    /// <summary>Removes a name that is not a directory's, and the file with its last name.</summary>
    public static void Unlink(this Volume volume, int directory, Slot slot)
    {
        volume.Write(directory, slot.Offset, new byte[EntryBytes]);
        if (--volume[slot.Number].Links <= 0)
        {
            volume.Free(slot.Number);
        }
    }

    /// <summary>Makes an empty directory, which the caller has yet to name in <paramref name="parent"/>.</summary>
    public static int NewDirectory(this Volume volume, int parent)
    {
        var directory = volume.NewInode(InodeType.Directory);
        volume.Link(directory, ".", directory);
        volume.Link(directory, "..", parent);
        return directory;
    }

    internal sealed record Slot(int Offset, int Number, string Name);
}
