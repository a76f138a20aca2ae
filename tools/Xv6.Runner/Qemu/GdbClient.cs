using System.Net.Sockets;
using System.Text;

namespace Xv6.Runner.Qemu;

/// <summary>
/// Speaks gdb's remote protocol to QEMU. Its calls block, since each stop of the guest waits on them.
/// </summary>
/// <remarks>QEMU needs no acknowledgements, and takes several requests at once, which saves round trips.</remarks>
internal sealed class GdbClient(Socket socket) : IDisposable
{
    private readonly StreamReader replies = new(new NetworkStream(socket, ownsSocket: true), Encoding.Latin1);

    public void Send(params IEnumerable<string> requests) => socket.Send(Encoding.Latin1.GetBytes(
        string.Concat(requests.Select(request => $"${request}#{request.Sum(letter => letter) % 256:x2}"))));

    /// <exception cref="EndOfStreamException">QEMU has ended.</exception>
    public string Receive()
    {
        ReadUpTo('$');
        return ReadUpTo('#');
    }

    public void Dispose() => replies.Dispose();

    private string ReadUpTo(char end)
    {
        var text = new StringBuilder();
        for (int next; (next = replies.Read()) != end;)
        {
            text.Append(next >= 0 ? (char)next : throw new EndOfStreamException());
        }

        return text.ToString();
    }
}
