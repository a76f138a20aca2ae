using System.Runtime.InteropServices;
using Xv6.Hosting;
using Xv6.Runner;

namespace Xv6.Kernel.Tests.Base;

public sealed class LargeDiskTests
{
    private const int BlockSize = 512;
    private const int BitmapBlocks = 34;

    // Where the large disk keeps its bitmap: just past the end of the ordinary one.
    private const int BitmapStart = 4096;

    [Fact(Timeout = Patience)]
    public async Task A_file_spread_over_more_of_the_bitmap_than_the_log_holds_is_written_and_removed()
    {
        using var scratch = new ScratchDirectory();
        var image = await Guest.ImageAsync();
        var before = Enlarge(File.ReadAllBytes(image.DiskPath));
        File.WriteAllBytes(scratch["fs.img"], before);
        await using var machine =
            await Machine.BootAsync(image with { DiskPath = scratch["fs.img"] }, null, Cancellation);

        await machine.PassAsync("spread");

        var after = await machine.VirtualMachine.CutPowerAsync();
        Assert.Equal(Bitmap(before).ToArray(), Bitmap(after).ToArray());
    }

    /// <summary>Gives the disk the smallest log, and one free block in each block of a long bitmap.</summary>
    private static byte[] Enlarge(byte[] original)
    {
        var disk = new byte[BitmapBlocks * BlockSize * 8 * BlockSize];
        original.CopyTo(disk, 0);
        var superblock = MemoryMarshal.Cast<byte, int>(disk.AsSpan(BlockSize));
        superblock[0] = disk.Length / BlockSize;
        superblock[1] = superblock[0] - BitmapStart - BitmapBlocks;
        superblock[3] = 30;
        superblock[6] = BitmapStart;

        Bitmap(disk).Fill(0xFF);
        for (var block = 1; block < BitmapBlocks; block++)
        {
            Bitmap(disk)[(block * BlockSize) + 100] = 0xFE;
        }

        return disk;
    }

    private static Span<byte> Bitmap(byte[] disk) => disk.AsSpan(BitmapStart * BlockSize, BitmapBlocks * BlockSize);
}
