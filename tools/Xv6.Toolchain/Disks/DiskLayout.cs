using System.Runtime.InteropServices;
using Xv6.Hosting;

namespace Xv6.Toolchain.Disks;

/// <summary>Where the parts of a file system lie, in blocks. Every range has been checked against the image.</summary>
internal sealed record DiskLayout(
    int Size, int InodeCount, int LogStart, int LogSize, int InodeStart, int BitmapStart, int DataStart, int DataEnd)
{
    public const int BlockSize = 512;

    private const int InodesPerBlock = BlockSize / Inode.Bytes;
    private const int BitsPerBlock = BlockSize * 8;

    /// <summary>The layout that xv6/mkfs writes.</summary>
    public static DiskLayout Standard { get; } = LogFirst(size: 4096, inodeCount: 256, logSize: 64);

    /// <summary>The fields of block 1. The 2011 format, which has its log last, ends after the fourth.</summary>
    public int[] Superblock => LogStart < InodeStart
        ? [Size, DataEnd - DataStart, InodeCount, LogSize, LogStart, InodeStart, BitmapStart]
        : [Size, DataEnd - DataStart, InodeCount, LogSize];

    /// <summary>The seven-field format: log, inodes, bitmap, data.</summary>
    public static DiskLayout LogFirst(int size, int inodeCount, int logSize)
    {
        var bitmapStart = 2 + logSize + BlocksFor(inodeCount, InodesPerBlock);
        var dataStart = bitmapStart + BlocksFor(size, BitsPerBlock);
        return new(size, inodeCount, 2, logSize, 2 + logSize, bitmapStart, dataStart, size);
    }

    /// <summary>The four-field format of 2011: inodes, bitmap, data, log.</summary>
    public static DiskLayout LogLast(int size, int inodeCount, int logSize)
    {
        var bitmapStart = (inodeCount / InodesPerBlock) + 3;
        var dataStart = bitmapStart + (size / BitsPerBlock) + 1;
        return new(size, inodeCount, size - logSize, logSize, 2, bitmapStart, dataStart, size - logSize);
    }

    public static DiskLayout Read(ReadOnlySpan<byte> image)
    {
        var blocks = image.Length / BlockSize;
        Require(blocks >= 2, "it ends before its superblock");
        var fields = MemoryMarshal.Cast<byte, int>(image.Slice(BlockSize, 7 * sizeof(int)));
        var size = fields[0];
        var inodeCount = fields[2];
        var logSize = fields[3];
        Require(size > 0 && size <= blocks, $"its superblock claims {(uint)size} blocks, and it has {blocks}");
        Require(inodeCount is > 1 and <= ushort.MaxValue + 1, $"its superblock claims {(uint)inodeCount} inodes");
        Require(!fields[3..].ContainsAnyExceptInRange(0, size), "its superblock points outside it");

        var bitmapEnd = fields[6] + BlocksFor(size, BitsPerBlock);
        var layout = fields[4..].ContainsAnyExcept(0)
            ? new(size, inodeCount, fields[4], logSize, fields[5], fields[6], bitmapEnd, size)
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
            layout.InodeStart + BlocksFor(inodeCount, InodesPerBlock) <= layout.BitmapStart,
            "its inodes overlap its bitmap");
        Require(layout.DataStart < layout.DataEnd, "it has no room for data");
        return layout;
    }

    public static int BlocksFor(int count, int perBlock) => (count + perBlock - 1) / perBlock;

    public static InputException Malformed(string reason) =>
        new($"The disk image is not a sound xv6 file system: {reason}. Build it again.");

    public bool IsData(int block) => block >= DataStart && block < DataEnd;

    private static void Require(bool condition, string reason)
    {
        if (!condition)
        {
            throw Malformed(reason);
        }
    }
}
