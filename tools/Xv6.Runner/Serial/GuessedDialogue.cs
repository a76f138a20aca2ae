using Xv6.Runner.Faults;
using Xv6.Runner.Qemu;

namespace Xv6.Runner.Serial;

/// <summary>The dialogue with any other xv6. A "$ " is taken for the prompt if the machine then falls quiet.</summary>
internal sealed class GuessedDialogue(SerialLine serial, Watchdog watchdog, Hardware hardware) : IDialogue
{
    // Our own kernel breaks a long echo with CR LF. Another may end every line so, as its boot messages show.
    private readonly bool breaksLongLines = serial.Bytes.IndexOf("\r\n"u8) < 0;
    private int firstUnread = serial.Length;

    /// <summary>MIT's shell reads 100 bytes at a time, and takes the rest for another command.</summary>
    public int LongestLine => 98;

    public byte[] Unread => serial.Bytes[(FindEndOfEcho() ?? firstUnread)..].ToArray();

    public void BeginLine() => firstUnread = serial.Length;

    public async Task<Reply> ReadReplyAsync(bool echoEndsInNewline, CancellationToken cancellation)
    {
        var (start, prompt, triedAt) = (firstUnread, -1, -1);
        await watchdog.WaitAsync(
            "the prompt",
            async token =>
            {
                var grew = triedAt != serial.Length;
                triedAt = serial.Length;
                if (grew)
                {
                    start = (echoEndsInNewline ? FindEndOfEcho() : firstUnread) ?? -1;
                    prompt = start < 0 ? -1 : FindPrompt(start);
                }

                return !grew && prompt >= 0 && await IsQuietAsync(token);
            },
            cancellation);

        firstUnread = serial.Length;
        return new Reply([.. serial.Bytes[start..prompt], .. serial.Bytes[(prompt + 2)..]], AtPrompt: true);
    }

    public Task LetTimePassAsync(CancellationToken cancellation) => Task.CompletedTask;

    private int? FindEndOfEcho()
    {
        for (var at = firstUnread; at < serial.Length; at++)
        {
            if (serial.Bytes[at] == '\n' && !(breaksLongLines && serial.Bytes[at - 1] == '\r'))
            {
                return at + 1;
            }
        }

        return null;
    }

    // A prompt ends the output, or else starts a line and is followed by a few stray messages.
    private int FindPrompt(int start)
    {
        start = Math.Max(start, serial.Length - 1024);
        var last = serial.Bytes[start..].LastIndexOf("$ "u8);
        var at = start + last;
        return last >= 0 && (at + 2 == serial.Length || at == 0 || serial.Bytes[at - 1] == '\n') ? at : -1;
    }

    private async Task<bool> IsQuietAsync(CancellationToken cancellation)
    {
        var (length, before) = (serial.Length, await hardware.ReadProgressAsync(cancellation));
        await watchdog.SettleAsync(cancellation);
        var after = await hardware.ReadProgressAsync(cancellation);
        serial.Receive(length + 1);
        return serial.Length == length && after.DiskOperations == before.DiskOperations;
    }
}
