using System.Buffers.Binary;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain.Disks;

namespace Xv6.Kernel.Tests.Base;

public sealed class PowerLossTests
{
    private const int BlockSize = 512;

    [Fact(Timeout = Patience)]
    public async Task Cutting_the_power_during_writes_leaves_a_disk_that_is_clean_after_the_next_boot()
    {
        // The cuts fall where the host's timing puts them, so go on until some have fallen within a commit.
        var image = await Guest.ImageAsync();
        var replayed = 0;
        for (var cut = 0; cut < 5 || replayed < 2; cut++)
        {
            using var scratch = new ScratchDirectory();
            var rounds = 1 + (cut % 5);
            var crashed = await CrashAsync(image, rounds);
            File.WriteAllBytes(scratch["fs.img"], crashed);
            replayed += BlocksInLog(crashed) > 0 ? 1 : 0;

            await using var machine =
                await Machine.BootAsync(image with { DiskPath = scratch["fs.img"] }, null, Cancellation);
            var recovered = await machine.VirtualMachine.CutPowerAsync();

            var disk = DiskImage.FromBytes(recovered);
            Assert.Equal(0, BlocksInLog(recovered));
            Assert.Empty(disk.Check());
            Assert.Equal(Enumerable.Repeat((byte)('a' + rounds), 15 * BlockSize), disk.Read($"k{rounds:000}"));

            // One write is one transaction, so it has happened wholly or not at all.
            Assert.Contains(disk.Exists("d/whole") ? disk.Read("d/whole").Length : 0, new[] { 0, 15 * BlockSize });
        }
    }

    private static async Task<byte[]> CrashAsync(MachineImage image, int rounds)
    {
        await using var machine = await Machine.BootAsync(image, null, Cancellation);
        await machine.TypeAsync("scribble\n", Cancellation);
        await machine.WaitForAsync($"kept {rounds}\n", Cancellation);
        return await machine.VirtualMachine.CutPowerAsync();
    }

    private static int BlocksInLog(ReadOnlySpan<byte> disk)
    {
        var logStart = BinaryPrimitives.ReadInt32LittleEndian(disk[(BlockSize + 16)..]);
        return BinaryPrimitives.ReadInt32LittleEndian(disk[(logStart * BlockSize)..]);
    }
}
