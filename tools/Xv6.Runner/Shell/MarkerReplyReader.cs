using System.Globalization;
using Xv6.Runner.Monitoring;
using Xv6.Runner.Serial;

namespace Xv6.Runner.Shell;

/// <summary>Reads the replies of a kernel that sends console markers, which say where each begins and ends.</summary>
internal sealed class MarkerReplyReader(
    SerialLine serial, Watchdog watchdog, MachineOptions options, ShellPrompt prompt, string shellName) : IReplyReader
{
    private const int TicksPerSecond = 100;

    /// <summary>Tells the kernel that there is nothing to type, so that it lets its clock run.</summary>
    private static readonly byte[] NoInput = [0];

    private int firstUnread = serial.Markers.Count;
    private int lastAnswered = -1;

    public int LongestLine => 1022;

    public byte[] Unread => Find(ConsoleMarker.Output, firstUnread) is { } start
        ? serial.Bytes[serial.Markers[start].Position..].ToArray()
        : [];

    public void BeginLine(ReadOnlySpan<byte> line)
    {
        firstUnread = serial.Markers.Count;
        prompt.Expect(line);
    }

    public async Task<Reply> ReadReplyAsync(bool echoEndsInNewline, CancellationToken cancellation)
    {
        await watchdog.WaitAsync("the prompt", _ => new(FindReply() is not null), cancellation);
        var (start, end) = FindReply()!.Value;
        var markers = serial.Markers.Take(start..(end + 1)).ToList();
        var began = serial.Markers.Take(start).Last(marker => marker.Name == ConsoleMarker.Listening);
        if (options.IsVirtual && Tick(markers[^1]) - Tick(began) > options.TimeLimit.TotalSeconds * TicksPerSecond)
        {
            throw watchdog.Overtime("the prompt");
        }

        firstUnread = end + 1;
        var output = serial.Bytes[markers[0].Position..markers[^1].Position];
        var reader = markers.FindLast(marker => marker.Name == ConsoleMarker.Reader);
        var found = reader?.Detail == shellName
            ? prompt.Find(output[..(reader.Position - markers[0].Position)], shellIsReading: true)
            : null;
        return found is { } range
            ? new Reply(prompt.Remove(output, range), AtPrompt: true)
            : new Reply(output.ToArray(), AtPrompt: false);
    }

    public async Task LetTimePassAsync(CancellationToken cancellation)
    {
        // In virtual time, the guest's clock stands still for as long as it is ready for input.
        var last = serial.Markers.Count - 1;
        if (options.IsVirtual && last > lastAnswered && serial.Markers[last].Name == ConsoleMarker.Listening)
        {
            lastAnswered = last;
            await serial.SendAsync(NoInput, cancellation);
        }
    }

    private static long Tick(ConsoleMarker marker) =>
        long.TryParse(marker.Detail, CultureInfo.InvariantCulture, out var tick) ? tick : 0;

    /// <summary>The indexes of the markers around the next reply, once both have come.</summary>
    private (int Start, int End)? FindReply() =>
        Find(ConsoleMarker.Output, firstUnread) is { } start && Find(ConsoleMarker.Listening, start) is { } end
            ? (start, end)
            : null;

    private int? Find(string name, int from)
    {
        for (var index = from; index < serial.Markers.Count; index++)
        {
            if (serial.Markers[index].Name == name)
            {
                return index;
            }
        }

        return null;
    }
}
