using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Runner;
using Xv6.Toolchain.Disks;

namespace Xv6.Grading.GuestTests;

/// <summary>Runs the machines of a whole class, confined, and only as many at once as keep the cores full.</summary>
internal sealed class MachinePool(Sandbox sandbox)
{
    private static readonly SemaphoreSlim Places = new(HostCapacity.Current.Machines);

    /// <summary>Boots a machine for some work, once there is room.</summary>
    public async Task UseAsync(
        string kernelPath,
        Func<DiskImage> disk,
        MachineOptions options,
        Func<VirtualMachine, Task> work,
        CancellationToken cancellation)
    {
        // The kernel's console markers and trace are not used, since a student may have broken or forged them.
        options = options with { Sandbox = sandbox, Cooperative = false, Backstop = TimeSpan.FromMinutes(2) };
        await Places.WaitAsync(cancellation);
        try
        {
            using var folder = new ScratchDirectory();
            var image = new MachineImage(kernelPath, folder["fs.img"]);
            disk().Save(image.DiskPath);
            try
            {
                await RunAsync(image, options, work, cancellation);
            }
            catch (GuestException failure) when (failure.Fault == GuestFault.Hang && !options.IsVirtual)
            {
                // Not every host says how long it has kept a process waiting.
                await RunAsync(image, options, work, cancellation);
            }
        }
        finally
        {
            Places.Release();
        }
    }

    private static async Task RunAsync(
        MachineImage image,
        MachineOptions options,
        Func<VirtualMachine, Task> work,
        CancellationToken cancellation)
    {
        await using var machine = await VirtualMachine.PowerOnAsync(image, options, cancellation);
        try
        {
            await work(machine);
        }
        catch (GuestException failure)
        {
            failure.Transcript = machine.Serial.Tail(8192);
            throw;
        }
    }
}
