using Xv6.Runner.Faults;
using Xv6.Runner.Qemu;

namespace Xv6.Runner.Serial;

/// <summary>The dialogue with any other xv6. A "$ " is taken for the prompt if the machine then falls quiet.</summary>
internal sealed class GuessedDialogue(SerialLine serial, Watchdog watchdog, Hardware hardware) : IDialogue
{
    private int firstUnread = serial.Length;

    /// <summary>MIT's shell reads 100 bytes at a time, and takes the rest for another command.</summary>
    public int LongestLine => 98;

    public byte[] Unread =>
        serial.Bytes[(firstUnread + serial.Bytes[firstUnread..].IndexOf((byte)'\n') + 1)..].ToArray();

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
                    var echo = echoEndsInNewline ? serial.Bytes[firstUnread..].IndexOf((byte)'\n') + 1 : 0;
                    start = firstUnread + echo;
                    prompt = echoEndsInNewline && echo == 0 ? -1 : FindPrompt(start);
                }

                return !grew && prompt >= 0 && await IsQuietAsync(token);
            },
            cancellation);

        firstUnread = serial.Length;
        return new Reply([.. serial.Bytes[start..prompt], .. serial.Bytes[(prompt + 2)..]], AtPrompt: true);
    }

    public Task LetTimePassAsync(CancellationToken cancellation) => Task.CompletedTask;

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
