using System.Buffers.Binary;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain.Disks;

namespace Xv6.Kernel.Tests.Base;

public sealed class PowerLossTests
{
    [Theory(Timeout = Patience)]
    [InlineData("x86")]
    [InlineData("riscv")]
    public async Task Cutting_the_power_during_writes_leaves_a_disk_that_is_clean_after_the_next_boot(string arch)
    {
        // The cuts fall where the host's timing puts them, so go on until some have fallen within a commit.
        var image = await Guest.ImageAsync(arch: arch);
        var written = 15 * DiskLayout.Read(File.ReadAllBytes(image.DiskPath)).BlockSize;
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
            Assert.Equal(Enumerable.Repeat((byte)('a' + rounds), written), disk.Read($"k{rounds:000}"));

            // One write is one transaction, so it has happened wholly or not at all.
            Assert.Contains(disk.Exists("d/whole") ? disk.Read("d/whole").Length : 0, new[] { 0, written });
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
        var layout = DiskLayout.Read(disk);
        return BinaryPrimitives.ReadInt32LittleEndian(disk[(layout.LogStart * layout.BlockSize)..]);
    }
}
