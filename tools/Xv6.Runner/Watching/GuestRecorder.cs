using System.Runtime.InteropServices;
using System.Text;
using Xv6.Hosting;
using Xv6.Runner.Qemu;

namespace Xv6.Runner.Watching;

/// <summary>
/// Sets up and reads the toolchain's recorder.c, which lists a kernel's changes of state from within.
/// </summary>
/// <remarks>
/// It tells what a <see cref="ProcessTableWatcher"/> does, on one CPU, and never stops the machine. A kernel whose
/// processes sleep on the clock changes state dozens of times in a tick, and would take ten times as long to watch.
/// </remarks>
internal sealed class GuestRecorder(ProcessTableLayout table, ulong list)
{
    private const int ListWords = 1 << 18;
    private const int NameWords = 4;
    private const int WordsAtOnce = 1 << 14;

    private static ReadOnlySpan<byte> Placeholder => "@@recorder@@\0\0\0\0"u8;

    /// <summary>
    /// Turns the recorder on in a kernel's file. Null if it has none, or one that cannot read its table.
    /// </summary>
    public static GuestRecorder? TrySetUp(byte[] kernel, ProcessTableLayout table)
    {
        var start = kernel.AsSpan().IndexOf(Placeholder);
        if (start < 0
            || table is not { RecordedChanges: { } list, Name: { Size: >= 4 * NameWords } name, Slots: [_, _, ..] }
            || table is not { State.Size: 4, Pid.Size: 4, Ticks.Size: 4 }
            || table.StateNames.Keys.Any(state => state is < 0 or > 31))
        {
            return null;
        }

        ulong[] layout =
        [
            table.Ticks.Start, table.Slots[0], table.Slots[1] - table.Slots[0], (ulong)table.Slots.Count,
            table.State.Start, table.Pid.Start, name.Start,
        ];
        MemoryMarshal.AsBytes(layout.AsSpan()).CopyTo(kernel.AsSpan(start + Placeholder.Length));
        return new(table, list);
    }

    /// <summary>All the changes so far, in order.</summary>
    /// <exception cref="InputException">There was no room for them all.</exception>
    public async Task<List<StateChange>> ReadAsync(Hardware hardware, CancellationToken cancellation)
    {
        var used = (await hardware.ReadKernelWordsAsync(list, 1, cancellation))[0];
        if (used >= ListWords)
        {
            throw new InputException(
                $"Processes changed state more than {ListWords:N0} times, which is too many to record. Run less.");
        }

        Queue<uint> words = [];
        for (var done = 0; done < used; done += WordsAtOnce)
        {
            var count = Math.Min(WordsAtOnce, (int)used - done);
            Array.ForEach(
                await hardware.ReadKernelWordsAsync(list + (4 * (ulong)(1 + done)), count, cancellation),
                words.Enqueue);
        }

        return Decode(words);
    }

    /// <summary>The last entry may still have been being written.</summary>
    private List<StateChange> Decode(Queue<uint> words)
    {
        List<StateChange> changes = [];
        Dictionary<int, StateChange> latest = [];
        var tick = 0;
        while (words.TryDequeue(out var entry) && (entry >> 31 == 0 || words.Count >= 2 + NameWords))
        {
            var slot = (int)(entry >> 21) & 0x3ff;
            var before = latest.GetValueOrDefault(slot) ?? new(0, 0, slot, 0, "", "", table.NameOf(0));
            var change = before with { From = before.To, To = table.NameOf((int)(entry >> 16) & 31) };
            tick = entry >> 31 == 0 ? tick + (ushort)entry : (int)words.Dequeue();
            if (entry >> 31 != 0)
            {
                var pid = (int)words.Dequeue();
                uint[] name = [.. Enumerable.Range(0, NameWords).Select(_ => words.Dequeue())];
                var text = Encoding.UTF8.GetString(MemoryMarshal.AsBytes(name.AsSpan()));
                change = change with { Pid = pid, Name = text.Split('\0')[0] };
            }

            latest[slot] = change with { Tick = tick };
            changes.Add(latest[slot]);
        }

        return changes;
    }
}
