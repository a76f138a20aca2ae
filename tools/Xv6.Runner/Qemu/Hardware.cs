using Xv6.Hosting;

namespace Xv6.Runner.Qemu;

/// <summary>How far a machine has got. The clock may have a resolution of only one second.</summary>
internal readonly record struct GuestProgress(TimeSpan Clock, long Instructions, long DiskOperations);

/// <summary>Looks at a machine's hardware from outside, which works whatever its kernel is doing.</summary>
internal sealed class Hardware(IArchitecture architecture, QmpClient qmp, bool countsInstructions)
{
    private readonly ProcessClock hostClock = new(qmp.ProcessId);

    // QEMU's counters run on through a reset.
    private GuestProgress atReset;

    public IArchitecture Architecture => architecture;

    /// <summary>The host's time, less that in which QEMU was kept waiting for a core.</summary>
    public TimeSpan ReadHostTime() => hostClock.Read();

    public Task PrepareDevicesAsync(CancellationToken cancellation) =>
        architecture.PrepareDevicesAsync(qmp, cancellation);

    public Task StartAsync(CancellationToken cancellation) => qmp.ExecuteAsync("cont", null, cancellation);

    /// <summary>Stops the CPUs, and waits for the disk's requests to end.</summary>
    public Task PauseAsync(CancellationToken cancellation) => qmp.ExecuteAsync("stop", null, cancellation);

    /// <summary>
    /// Resets a paused machine, which stays paused. False if that does not make it as it was at first.
    /// </summary>
    public async Task<bool> TryResetAsync(CancellationToken cancellation)
    {
        // Any other reset must go on stopping the machine, so that it can be reported.
        await qmp.ExecuteAsync("set-action", new() { ["reboot"] = "reset" }, cancellation);
        await qmp.ExecuteAsync("system_reset", null, cancellation);
        await qmp.ExecuteAsync("set-action", new() { ["reboot"] = "shutdown" }, cancellation);
        atReset = await ReadProgressAsync(cancellation);
        return await ReadStatusAsync(cancellation) == "prelaunch"
            && await architecture.TryFinishResetAsync(qmp, cancellation);
    }

    /// <summary>False once the guest has reset the machine, which then stays stopped.</summary>
    public async Task<bool> IsRunningAsync(CancellationToken cancellation) =>
        await ReadStatusAsync(cancellation) is "running" or "debug" or "prelaunch";

    public Task<IReadOnlyList<CpuState>> ReadCpusAsync(CancellationToken cancellation) =>
        architecture.ReadCpusAsync(qmp, cancellation);

    public Task<bool> IsEmptyLoopAsync(int cpu, ulong address, CancellationToken cancellation) =>
        architecture.IsEmptyLoopAsync(qmp, cpu, address, cancellation);

    public Task<IReadOnlyList<uint>> ReadCallsAsync(int cpu, CancellationToken cancellation) =>
        architecture.ReadCallsAsync(qmp, cpu, cancellation);

    /// <summary>Reads the kernel's memory, whichever process is running.</summary>
    public Task<uint[]> ReadKernelWordsAsync(ulong address, int count, CancellationToken cancellation) =>
        qmp.ReadNumbersAsync($"xp /{count}wx 0x{address - architecture.KernelOffset:x}", cancellation);

    public async Task<long> CountInstructionsAsync(CancellationToken cancellation) =>
        countsInstructions
            ? (long)(await qmp.ExecuteAsync("query-replay", null, cancellation))["icount"]! - atReset.Instructions
            : 0;

    /// <summary>Returns once the host has served every request that the guest has made of its disk.</summary>
    public async Task FinishDiskRequestsAsync(CancellationToken cancellation)
    {
        var disks = await qmp.ExecuteAsync("query-blockstats", null, cancellation);
        await qmp.MonitorAsync($"qemu-io {disks[0]!["device"]} aio_flush", cancellation);
    }

    public async Task<GuestProgress> ReadProgressAsync(CancellationToken cancellation)
    {
        var clock = await architecture.ReadClockAsync(qmp, cancellation);
        var disks = await qmp.ExecuteAsync("query-blockstats", null, cancellation);
        var operations = disks.AsArray()
            .Sum(disk => (long)disk!["stats"]!["rd_operations"]! + (long)disk["stats"]!["wr_operations"]!);
        return new(clock, await CountInstructionsAsync(cancellation), operations - atReset.DiskOperations);
    }

    private async Task<string?> ReadStatusAsync(CancellationToken cancellation) =>
        (string?)(await qmp.ExecuteAsync("query-status", null, cancellation))["status"];
}
