using Xv6.Runner;

namespace Xv6.Kernel.Tests.Base;

internal static class PowerCut
{
    /// <summary>Kills the machine, and returns its disk as that leaves it.</summary>
    public static async Task<byte[]> CutPowerAsync(this VirtualMachine machine)
    {
        await machine.Qemu.StopAsync();
        var disk = new byte[machine.Qemu.Disk.Length];
        machine.Qemu.Disk.Position = 0;
        await machine.Qemu.Disk.ReadExactlyAsync(disk, Cancellation);
        return disk;
    }
}
