using Xv6.Runner.Monitoring;
using Xv6.Runner.Serial;

namespace Xv6.Runner.Shell;

/// <summary>Reads the replies of any other xv6. One ends when the prompt appears and the machine falls quiet.</summary>
internal sealed class HeuristicReplyReader(SerialLine serial, Watchdog watchdog, ShellPrompt prompt) : IReplyReader
{
    // Our own kernel breaks a long echo with CR LF. Another may end every line so, as its boot messages show.
    private readonly bool breaksLongLines = serial.Bytes.IndexOf("\r\n"u8) < 0;
    private int firstUnread = serial.Length;

    /// <summary>MIT's shell reads 100 bytes at a time, and takes the rest for another command.</summary>
    public int LongestLine => 98;

    public byte[] Unread => serial.Bytes[(FindEndOfEcho() ?? firstUnread)..].ToArray();

    public void BeginLine(ReadOnlySpan<byte> line)
    {
        firstUnread = serial.Length;
        prompt.Expect(line);
    }

    public async Task<Reply> ReadReplyAsync(bool echoEndsInNewline, CancellationToken cancellation)
    {
        int? start = null;
        Range? found = null;
        var searchedLength = -1;
        await watchdog.WaitAsync("the prompt", HasEndedAsync, cancellation);
        firstUnread = serial.Length;
        return new Reply(prompt.Remove(serial.Bytes[start!.Value..], found!.Value), AtPrompt: true);

        async ValueTask<bool> HasEndedAsync(CancellationToken token)
        {
            if (searchedLength == serial.Length)
            {
                return found is not null && await watchdog.IsQuietAsync(token);
            }

            searchedLength = serial.Length;
            start = echoEndsInNewline ? FindEndOfEcho() : firstUnread;
            found = start is null ? null : prompt.Find(serial.Bytes[start.Value..], shellIsReading: false);
            return false;
        }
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
}
