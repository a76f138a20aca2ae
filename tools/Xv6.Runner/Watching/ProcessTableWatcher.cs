using System.Collections.Concurrent;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Xv6.Hosting;
using Xv6.Runner.Qemu;

namespace Xv6.Runner.Watching;

/// <summary>A process has gone from one state to another. The states are named as in the kernel's enum.</summary>
internal sealed record StateChange(int Tick, int Cpu, int Slot, int Pid, string? Name, string From, string To);

/// <summary>Records every change of a process's state from outside, with no help from the kernel.</summary>
/// <remarks>
/// Each slot's state has a watchpoint in QEMU's debugger. When one is written the machine stops, and with it the
/// guest's time, while the slot and the kernel's clock are read. So nothing is sampled, and nothing is missed.
/// </remarks>
/// <param name="gdb">A debugger of a machine that has not started.</param>
/// <param name="table">What to watch.</param>
/// <param name="stopsBeforeWrite">Whether the instruction that meets a watchpoint has yet to be run.</param>
internal sealed partial class ProcessTableWatcher(GdbClient gdb, ProcessTableLayout table, bool stopsBeforeWrite)
{
    private const string Continue = "c";
    private const string TrapStop = "T05";

    private readonly ConcurrentQueue<StateChange> changes = [];
    private readonly int[] states = new int[table.Slots.Count];
    private readonly List<ulong> watched = [.. table.Slots.Select(slot => slot + table.State.Start)];
    private Task watching = Task.CompletedTask;

    /// <summary>All so far, in order.</summary>
    /// <exception cref="HostException">The debugger has failed, so the list would have a gap.</exception>
    public List<StateChange> Changes => watching.Exception?.InnerException is { } failure
        ? throw new HostException($"QEMU's debugger failed: {failure.Message}", failure)
        : [.. changes];

    /// <summary>Starts the machine, and watches it until it ends.</summary>
    public void Start() =>
        watching = Task.Factory.StartNew(Watch, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static string Read(ulong address, int size) => $"m{address:x},{size:x}";

    [GeneratedRegex("thread:(?<thread>[0-9a-f]+);watch:(?<address>[0-9a-f]+)")]
    private static partial Regex WatchpointStop();

    private void Watch()
    {
        try
        {
            gdb.Send([.. watched.Select(address => Watchpoint('Z', address)), Continue]);
            while (true)
            {
                // A reply that is no trap is an OK, or a stop for a reset, after which nothing more comes.
                var reply = gdb.Receive();
                if (WatchpointStop().Match(reply) is { Success: true } stop)
                {
                    var address = Convert.ToUInt64(stop.Groups["address"].Value, 16);
                    Record(watched.IndexOf(address), Convert.ToInt32(stop.Groups["thread"].Value, 16));
                }
                else if (reply.StartsWith(TrapStop, StringComparison.Ordinal))
                {
                    gdb.Send(Continue);
                }
            }
        }
        catch (Exception e) when (e is IOException or SocketException or ObjectDisposedException)
        {
            // The machine has ended.
        }
    }

    private void Record(int slot, int thread)
    {
        if (stopsBeforeWrite)
        {
            gdb.Send(Watchpoint('z', watched[slot]), $"vCont;s:{thread:x}");
            gdb.Receive();
            gdb.Receive();
            gdb.Send(Watchpoint('Z', watched[slot]));
            gdb.Receive();
        }

        MemoryRange[] fields = [table.State, table.Pid, table.Name ?? table.Pid];
        gdb.Send(
        [
            Read(table.Ticks.Start, table.Ticks.Size),
            .. fields.Select(field => Read(table.Slots[slot] + field.Start, field.Size)),
            Continue,
        ]);
        var tick = ReceiveNumber();
        var state = ReceiveNumber();
        var pid = ReceiveNumber();
        string? name = Encoding.UTF8.GetString(Convert.FromHexString(gdb.Receive())).Split('\0')[0];
        if (state != states[slot])
        {
            name = table.Name is null ? null : name;
            changes.Enqueue(new(tick, thread - 1, slot, pid, name, table.NameOf(states[slot]), table.NameOf(state)));
            states[slot] = state;
        }
    }

    private string Watchpoint(char verb, ulong address) => $"{verb}2,{address:x},{table.State.Size:x}";

    private int ReceiveNumber() =>
        Convert.FromHexString(gdb.Receive()).Reverse().Aggregate(0, (number, next) => (number << 8) | next);
}
