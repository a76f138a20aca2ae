using System.Runtime.InteropServices;
using Xv6.Hosting;

namespace Xv6.Toolchain.Disks;

/// <summary>Where the parts of a file system lie, in blocks. Every range has been checked against the image.</summary>
internal sealed record DiskLayout(
    int Size, int InodeCount, int LogStart, int LogSize, int InodeStart, int BitmapStart, int DataStart, int DataEnd)
{
    /// <summary>The first field of the superblock in RISC-V's format, whose blocks are also twice as large.</summary>
    private const int Magic = 0x10203040;

    private const int SmallBlock = 512;
    private const int LargeBlock = 1024;

    /// <summary>The layout that xv6/mkfs writes for x86.</summary>
    public static DiskLayout Standard { get; } = LogFirst(size: 4096, inodeCount: 256, logSize: 64);

    /// <summary>The layout that it writes for RISC-V.</summary>
    public static DiskLayout StandardWithMagic { get; } =
        LogFirst(size: 4096, inodeCount: 256, logSize: 64, hasMagic: true);

    public bool HasMagic { get; private init; }

    public int BlockSize => BlockSizeOf(HasMagic);

    public int MaxFileBlocks => Inode.DirectCount + (BlockSize / sizeof(int));

    public int MaxFileSize => MaxFileBlocks * BlockSize;

    /// <summary>The fields of block 1. The 2011 format, which has its log last, ends after the fourth.</summary>
    public int[] Superblock
    {
        get
        {
            int[] fields = [Size, DataEnd - DataStart, InodeCount, LogSize, LogStart, InodeStart, BitmapStart];
            return HasMagic ? [Magic, .. fields] : LogStart < InodeStart ? fields : fields[..4];
        }
    }

    /// <summary>The format of seven fields, or of eight with the magic number: log, inodes, bitmap, data.</summary>
    public static DiskLayout LogFirst(int size, int inodeCount, int logSize, bool hasMagic = false)
    {
        var blockSize = BlockSizeOf(hasMagic);
        var bitmapStart = 2 + logSize + BlocksFor(inodeCount, blockSize / Inode.Bytes);
        var dataStart = bitmapStart + BlocksFor(size, blockSize * 8);
        return new(size, inodeCount, 2, logSize, 2 + logSize, bitmapStart, dataStart, size) { HasMagic = hasMagic };
    }

    /// <summary>The four-field format of 2011: inodes, bitmap, data, log.</summary>
    public static DiskLayout LogLast(int size, int inodeCount, int logSize)
    {
        var bitmapStart = (inodeCount / (SmallBlock / Inode.Bytes)) + 3;
        var dataStart = bitmapStart + (size / (SmallBlock * 8)) + 1;
        return new(size, inodeCount, size - logSize, logSize, 2, bitmapStart, dataStart, size - logSize);
    }

    public static DiskLayout Read(ReadOnlySpan<byte> image)
    {
        var hasMagic = image.Length >= 2 * LargeBlock && MemoryMarshal.Read<int>(image[LargeBlock..]) == Magic;
        var blockSize = BlockSizeOf(hasMagic);
        var blocks = image.Length / blockSize;
        Require(blocks >= 2, "it ends before its superblock");
        var fields = MemoryMarshal.Cast<byte, int>(image.Slice(blockSize, blockSize)).Slice(hasMagic ? 1 : 0, 7);
        var size = fields[0];
        var inodeCount = fields[2];
        var logSize = fields[3];
        Require(size > 0 && size <= blocks, $"its superblock claims {(uint)size} blocks, and it has {blocks}");
        Require(inodeCount is > 1 and <= ushort.MaxValue + 1, $"its superblock claims {(uint)inodeCount} inodes");
        Require(!fields[3..].ContainsAnyExceptInRange(0, size), "its superblock points outside it");

        var bitmapEnd = fields[6] + BlocksFor(size, blockSize * 8);
        var layout = hasMagic || fields[4..].ContainsAnyExcept(0)
            ? new(size, inodeCount, fields[4], logSize, fields[5], fields[6], bitmapEnd, size) { HasMagic = hasMagic }
            : LogLast(size, inodeCount, logSize);
        if (layout.LogStart < layout.InodeStart)
        {
            Require(layout.LogStart >= 2 && layout.LogStart + logSize <= layout.InodeStart, "its log is misplaced");

            // Some versions of mkfs leave a spare block after the bitmap, which only the count of data blocks reveals.
            layout = size - fields[1] == layout.DataStart + 1 ? layout with { DataStart = size - fields[1] } : layout;
        }
        else
        {
            Require(layout.InodeStart >= 2 && layout.LogStart >= layout.DataEnd, "its log is misplaced");
            Require(layout.LogStart + logSize <= size, "its log runs past its end");
        }

        Require(
            layout.InodeStart + BlocksFor(inodeCount, blockSize / Inode.Bytes) <= layout.BitmapStart,
            "its inodes overlap its bitmap");
        Require(layout.DataStart < layout.DataEnd, "it has no room for data");
        return layout;
    }

    public static int BlocksFor(int count, int perBlock) => (count + perBlock - 1) / perBlock;

    public static InputException Malformed(string reason) =>
        new($"The disk image is not a sound xv6 file system: {reason}. Build it again.");

    public bool IsData(int block) => block >= DataStart && block < DataEnd;

    private static int BlockSizeOf(bool hasMagic) => hasMagic ? LargeBlock : SmallBlock;

    private static void Require(bool condition, string reason)
    {
        if (!condition)
        {
            throw Malformed(reason);
        }
    }
}
