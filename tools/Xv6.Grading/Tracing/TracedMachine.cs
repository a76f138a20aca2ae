using System.Runtime.CompilerServices;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Runner.Watching;
using Xv6.Scheduling.Traces;

namespace Xv6.Grading.Tracing;

/// <summary>A machine at its first prompt, whose schedule is being recorded.</summary>
/// <remarks>
/// The best source that works is used: the kernel's own trace, or else a recorder that was linked into it, or else the
/// debugger. A source works if it has seen the boot.
/// </remarks>
internal sealed class TracedMachine(Machine machine, Func<CancellationToken, Task<List<StateChange>>>? watch)
    : IAsyncDisposable
{
    /// <summary>A comparison boots each image several times.</summary>
    private static readonly ConditionalWeakTable<MachineImage, Lazy<Task<ProcessTableLayout>>> Tables = [];

    private ScratchDirectory? folder;
    private string? obstacle;
    private int eventsAtPrompt;

    public Machine Machine => machine;

    /// <param name="image">What to boot.</param>
    /// <param name="options">How it runs.</param>
    /// <param name="mayWatch">Whether to watch a kernel that keeps no trace, which makes it slower.</param>
    /// <param name="cancellation">Stops the boot.</param>
    public static async Task<TracedMachine> BootAsync(
        MachineImage image, MachineOptions options, bool mayWatch, CancellationToken cancellation)
    {
        if (!mayWatch)
        {
            return await BootPlainAsync();
        }

        if (image.HasOurKernel && await KeepIfRecordingAsync(await BootPlainAsync(), cancellation) is { } own)
        {
            return own;
        }

        string reason;
        try
        {
            var table = await Tables.GetValue(
                image, _ => new(() => ProcessTableLayout.ReadAsync(image.KernelPath, cancellation))).Value;
            if ((await TryRecorderAsync(image, options, table, cancellation)
                ?? await TryDebuggerAsync(image, options, table, cancellation)) is { } watched)
            {
                return watched;
            }

            reason = "The array that was taken for the process table did not change while the system booted.";
        }
        catch (InputException unreadable)
        {
            reason = unreadable.Message;
        }

        var plain = await BootPlainAsync();
        plain.obstacle = reason;
        return plain;

        async Task<TracedMachine> BootPlainAsync() => new(await Machine.BootAsync(image, options, cancellation), null);
    }

    public async Task<Recording> ReadAsync(CancellationToken cancellation)
    {
        if (watch is null)
        {
            return new(TraceReader.Parse(machine.VirtualMachine.ReadTrace()), eventsAtPrompt) { Obstacle = obstacle };
        }

        try
        {
            return new(StateChanges.ToEvents(await watch(cancellation)), eventsAtPrompt) { IsFromOutside = true };
        }
        catch (InputException overflow)
        {
            return new([], 0) { Obstacle = overflow.Message };
        }
    }

    public async ValueTask DisposeAsync()
    {
        await machine.DisposeAsync();
        folder?.Dispose();
    }

    private static async Task<TracedMachine?> TryRecorderAsync(
        MachineImage image, MachineOptions options, ProcessTableLayout table, CancellationToken cancellation)
    {
        var kernel = await File.ReadAllBytesAsync(image.KernelPath, cancellation);
        if (options.Cpus > 1 || GuestRecorder.TrySetUp(kernel, table) is not { } recorder)
        {
            return null;
        }

        var folder = new ScratchDirectory();
        try
        {
            await File.WriteAllBytesAsync(folder["kernel"], kernel, cancellation);
            var machine = await Machine.BootAsync(image with { KernelPath = folder["kernel"] }, options, cancellation);
            var hardware = machine.VirtualMachine.Hardware;
            return await KeepIfRecordingAsync(
                new(machine, token => recorder.ReadAsync(hardware, token)) { folder = folder }, cancellation);
        }
        catch
        {
            folder.Dispose();
            throw;
        }
    }

    private static async Task<TracedMachine?> TryDebuggerAsync(
        MachineImage image, MachineOptions options, ProcessTableLayout table, CancellationToken cancellation)
    {
        var machine = await Machine.BootWatchedAsync(image, options, table, cancellation);
        var watcher = machine.VirtualMachine.Watcher!;
        return await KeepIfRecordingAsync(new(machine, _ => Task.FromResult(watcher.Changes)), cancellation);
    }

    private static async Task<TracedMachine?> KeepIfRecordingAsync(TracedMachine traced, CancellationToken cancellation)
    {
        try
        {
            traced.eventsAtPrompt = (await traced.ReadAsync(cancellation)).Events.Count;
            return traced.eventsAtPrompt > 0 ? traced : null;
        }
        finally
        {
            if (traced.eventsAtPrompt == 0)
            {
                await traced.DisposeAsync();
            }
        }
    }
}
