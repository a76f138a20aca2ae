using System.Runtime.InteropServices;
using static Xv6.Toolchain.Disks.DiskLayout;

namespace Xv6.Toolchain.Disks;

/// <summary>The blocks and inodes of an image. No number read from the image is used before it is checked.</summary>
internal sealed class Volume(byte[] bytes, DiskLayout layout)
{
    private int lowestFree = layout.DataStart;

    public byte[] Bytes => bytes;

    public DiskLayout Layout => layout;

    private int BlockSize => layout.BlockSize;

    public ref Inode this[int number] => ref MemoryMarshal.AsRef<Inode>(
        number > 0 && number < layout.InodeCount
            ? bytes.AsSpan((layout.InodeStart * BlockSize) + (number * Inode.Bytes))
            : throw Malformed($"it has no inode {number}"));

    public Span<int> Words(int block) => MemoryMarshal.Cast<byte, int>(Block(block));

    public bool IsUsed(int block) => (BitmapByte(block) & (1 << (block % 8))) != 0;

    public void Mark(int block, bool used) =>
        BitmapByte(block) = (byte)((BitmapByte(block) & ~(1 << (block % 8))) | (used ? 1 << (block % 8) : 0));

    /// <summary>Finishes the transaction that the log has committed, as the next boot would.</summary>
    public void ReplayLog()
    {
        var header = layout.LogSize > 0 ? Words(layout.LogStart) : [0];
        if (header[0] < 0 || header[0] >= Math.Clamp(layout.LogSize, 1, header.Length))
        {
            throw Malformed($"its log claims {(uint)header[0]} blocks");
        }

        for (var index = 1; index <= header[0]; index++)
        {
            var home = header[index] >= layout.InodeStart && header[index] < layout.DataEnd
                ? Block(header[index])
                : throw Malformed($"its log writes to block {(uint)header[index]}");
            Block(layout.LogStart + index).CopyTo(home);
        }

        header[0] = 0;
    }

    public int NewInode(InodeType type)
    {
        for (var number = Inode.Root; number < layout.InodeCount; number++)
        {
            if (this[number].Type == InodeType.Free)
            {
                this[number] = new Inode { Type = type, Links = 1 };
                return number;
            }
        }

        throw new DiskFullException($"all {layout.InodeCount - 1} inodes are in use");
    }

    /// <summary>Every block that the inode holds, its indirect block too.</summary>
    public List<int> BlocksOf(int number)
    {
        var inode = this[number];
        List<int> blocks = [.. inode.Direct, inode.Indirect];
        if (inode.Indirect != 0)
        {
            blocks.AddRange(Words(Data(inode.Indirect)));
        }

        blocks.RemoveAll(block => block == 0);
        return blocks.ConvertAll(Data);
    }

    public void Free(int number)
    {
        BlocksOf(number).ForEach(block => Mark(block, used: false));
        this[number] = default;
        lowestFree = layout.DataStart;
    }

    public byte[] Read(int number)
    {
        var size = this[number].Size;
        var content = size >= 0 && size <= layout.MaxFileSize
            ? new byte[size]
            : throw Malformed($"inode {number} claims {(uint)size} bytes");
        for (var offset = 0; offset < size; offset += BlockSize)
        {
            if (Locate(number, offset / BlockSize, allocate: false) is > 0 and var block)
            {
                Block(block)[..Math.Min(BlockSize, size - offset)].CopyTo(content.AsSpan(offset));
            }
        }

        return content;
    }

    public void Write(int number, int offset, ReadOnlySpan<byte> content)
    {
        if (offset + content.Length > layout.MaxFileSize)
        {
            throw new DiskFullException($"a file or directory holds at most {layout.MaxFileSize} bytes");
        }

        while (!content.IsEmpty)
        {
            var room = Block(Locate(number, offset / BlockSize, allocate: true))[(offset % BlockSize)..];
            var count = Math.Min(room.Length, content.Length);
            content[..count].CopyTo(room);
            content = content[count..];
            offset += count;
        }

        this[number].Size = Math.Max(this[number].Size, offset);
    }

    /// <summary>The disk block behind a block of a file, or 0 for a hole.</summary>
    private int Locate(int number, int index, bool allocate)
    {
        if (index < Inode.DirectCount)
        {
            return Follow(ref this[number].Direct[index], allocate);
        }

        var indirect = Follow(ref this[number].Indirect, allocate);
        return indirect == 0 ? 0 : Follow(ref Words(indirect)[index - Inode.DirectCount], allocate);
    }

    private int Follow(ref int address, bool allocate) =>
        address != 0 ? Data(address) : allocate ? address = NewBlock() : 0;

    private int NewBlock()
    {
        while (lowestFree < layout.DataEnd && IsUsed(lowestFree))
        {
            lowestFree++;
        }

        if (lowestFree == layout.DataEnd)
        {
            throw new DiskFullException($"all {layout.Size} blocks are in use");
        }

        Mark(lowestFree, used: true);
        Block(lowestFree).Clear();
        return lowestFree;
    }

    private int Data(int block) =>
        layout.IsData(block) ? block : throw Malformed($"a file lies in block {(uint)block}, outside the data");

    private Span<byte> Block(int block) => bytes.AsSpan(block * BlockSize, BlockSize);

    private ref byte BitmapByte(int block) => ref bytes[(layout.BitmapStart * BlockSize) + (block / 8)];
}

/// <summary>Unwinds a write that ran out of room, up to where the file's name is known.</summary>
internal sealed class DiskFullException(string reason) : Exception(reason);
