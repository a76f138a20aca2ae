using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Runner;
using Xv6.Toolchain.Disks;

namespace Xv6.Grading.GuestTests;

/// <summary>
/// Runs one submission's machines, confined. All pools together run only as many as keep the cores full.
/// </summary>
/// <remarks>
/// Starting QEMU costs more than booting and running most checks does. So a machine whose work is done is kept, paused,
/// and is reset when the same kernel is next wanted on the same hardware. No two submissions share a QEMU.
/// </remarks>
internal sealed class MachinePool(Sandbox sandbox) : IAsyncDisposable
{
    private static readonly MachineQueue Queue = new(HostCapacity.Current.Machines);

    /// <summary>The sandbox limits how long QEMU may run, and that must not come to an end during a check.</summary>
    private static readonly TimeSpan OldestToReuse = TimeSpan.FromMinutes(2);

    private readonly List<(Setup Setup, VirtualMachine Machine)> paused = [];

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
        var setup = new Setup(kernelPath, options.Cpus, options.Shift, options.PacedIdle);
        using var place = await Queue.EnterAsync(setup, cancellation);
        var image = new MachineImage(kernelPath, DiskPath: "") { DiskContent = disk().Bytes };
        try
        {
            await RunAsync(setup, image, options, work, cancellation);
        }
        catch (GuestException failure) when (failure.Fault == GuestFault.Hang && !options.IsVirtual)
        {
            // Not every host says how long it has kept a process waiting.
            await RunAsync(setup, image, options, work, cancellation);
        }
    }

    public async ValueTask DisposeAsync() =>
        await Task.WhenAll(paused.Select(each => each.Machine.DisposeAsync().AsTask()));

    private async Task RunAsync(
        Setup setup,
        MachineImage image,
        MachineOptions options,
        Func<VirtualMachine, Task> work,
        CancellationToken cancellation)
    {
        var restarted = Take(setup) is { } used ? await used.TryRestartAsync(image, options, cancellation) : null;
        var machine = restarted ?? await VirtualMachine.PowerOnAsync(image, options, cancellation);
        var isReusable = false;
        try
        {
            await work(machine);
            isReusable = true;
        }
        catch (GuestException failure)
        {
            failure.Transcript = machine.Serial.Tail(8192);
            isReusable = failure.Fault != GuestFault.Flood;
            throw;
        }
        finally
        {
            var isKept = isReusable && options.IsVirtual && await TryPauseAsync(machine);
            var unwanted = isKept ? Keep(setup, machine) : machine;
            await (unwanted?.DisposeAsync() ?? ValueTask.CompletedTask);
        }
    }

    private static async Task<bool> TryPauseAsync(VirtualMachine machine)
    {
        try
        {
            await machine.Hardware.PauseAsync(CancellationToken.None);
            return machine.Hardware.Architecture.CanBeReset;
        }
        catch (HostException)
        {
            return false;
        }
    }

    private VirtualMachine? Take(Setup setup)
    {
        lock (paused)
        {
            return RemoveAt(paused.FindIndex(each => each.Setup == setup && each.Machine.Qemu.Age < OldestToReuse));
        }
    }

    /// <summary>Returns the machine that has been paused for longest, if there is no room for all.</summary>
    private VirtualMachine? Keep(Setup setup, VirtualMachine machine)
    {
        lock (paused)
        {
            paused.Add((setup, machine));
            return paused.Count > HostCapacity.Current.PausedMachines ? RemoveAt(0) : null;
        }
    }

    private VirtualMachine? RemoveAt(int index)
    {
        if (index < 0)
        {
            return null;
        }

        var machine = paused[index].Machine;
        paused.RemoveAt(index);
        return machine;
    }

    /// <summary>What is fixed when QEMU starts.</summary>
    private sealed record Setup(string KernelPath, int Cpus, int Shift, bool PacedIdle);
}
