using System.Globalization;
using Xv6.Runner.Faults;

namespace Xv6.Runner.Serial;

/// <summary>The dialogue with a kernel that marks the state of its console, so that nothing is guessed.</summary>
internal sealed class MarkedDialogue(SerialLine serial, Watchdog watchdog, MachineOptions options) : IDialogue
{
    private static readonly byte[] Nudge = [0];

    private int firstUnread = serial.Marks.Count;
    private int nudged = -1;

    public int LongestLine => 1022;

    public byte[] Unread =>
        Find(Mark.Output, firstUnread) is { } start ? serial.Bytes[serial.Marks[start].Position..].ToArray() : [];

    public void BeginLine() => firstUnread = serial.Marks.Count;

    public async Task<Reply> ReadReplyAsync(bool echoEndsInNewline, CancellationToken cancellation)
    {
        int? start = null,
            end = null;
        await watchdog.WaitAsync(
            "the prompt",
            _ =>
                new(
                    (start ??= Find(Mark.Output, firstUnread)) is { } from
                        && (end = Find(Mark.Listening, from)) is not null),
            cancellation);

        var marks = serial.Marks.Take(start!.Value..(end!.Value + 1)).ToList();
        var began = serial.Marks.Take(start.Value).Last(mark => mark.Name == Mark.Listening);
        if (options.IsVirtual && Tick(marks[^1]) - Tick(began) > options.TimeLimit.TotalSeconds * 100)
        {
            throw watchdog.Overtime("the prompt");
        }

        firstUnread = end.Value + 1;
        var output = serial.Bytes[marks[0].Position..marks[^1].Position];
        var reader = marks.FindLast(mark => mark.Name == Mark.Reader);
        var prompt = reader?.Detail == "sh" ? output[..(reader.Position - marks[0].Position)].LastIndexOf("$ "u8) : -1;
        return prompt < 0
            ? new Reply(output.ToArray(), false)
            : new Reply([.. output[..prompt], .. output[(prompt + 2)..]], true);
    }

    public async Task LetTimePassAsync(CancellationToken cancellation)
    {
        // In lockstep, the guest's clock stands still for as long as it listens.
        var last = serial.Marks.Count - 1;
        if (options.IsVirtual && last > nudged && serial.Marks[last].Name == Mark.Listening)
        {
            nudged = last;
            await serial.SendAsync(Nudge, cancellation);
        }
    }

    private static long Tick(Mark mark) =>
        long.TryParse(mark.Detail, CultureInfo.InvariantCulture, out var tick) ? tick : 0;

    private int? Find(string name, int from)
    {
        for (var index = from; index < serial.Marks.Count; index++)
        {
            if (serial.Marks[index].Name == name)
            {
                return index;
            }
        }

        return null;
    }
}
