using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Polly;
using Polly.Timeout;
using Xv6.Hosting;

namespace Xv6.Runner.Qemu;

/// <summary>Speaks the QEMU Machine Protocol, one command at a time. Every failure is the host's.</summary>
internal sealed partial class QmpClient(Socket socket) : IDisposable
{
    private readonly StreamReader replies = new(new NetworkStream(socket, ownsSocket: true));
    private int lastId;

    /// <summary>The id of the process at the other end, as this process sees it.</summary>
    public int ProcessId { get; } = PeerOf(socket);

    /// <summary>How long QEMU itself, as opposed to its guest, may take over anything.</summary>
    public static ResiliencePipeline Timeout { get; } =
        new ResiliencePipelineBuilder().AddTimeout(TimeSpan.FromMinutes(1)).Build();

    public async Task<JsonNode> ExecuteAsync(string command, JsonObject? arguments, CancellationToken cancellation)
    {
        var request = new JsonObject { ["execute"] = command, ["id"] = ++lastId };
        if (arguments is not null)
        {
            request["arguments"] = arguments;
        }

        try
        {
            var reply = await Timeout.ExecuteAsync(token => ExchangeAsync(request, token), cancellation);
            return reply["return"] ?? throw new HostException($"QEMU refused {command}: {reply["error"]?["desc"]}");
        }
        catch (Exception e) when (e is IOException or TimeoutRejectedException)
        {
            throw new HostException("QEMU has died or stopped answering. Was it killed, or is memory short?", e);
        }
    }

    /// <summary>Runs a command of the human monitor, and returns what it printed.</summary>
    public async Task<string> MonitorAsync(string commandLine, CancellationToken cancellation, int cpu = 0)
    {
        // QEMU reads a request one byte at a time, at some microseconds each.
        var arguments = new JsonObject { ["command-line"] = commandLine };
        if (cpu != 0)
        {
            arguments["cpu-index"] = cpu;
        }

        return (string)(await ExecuteAsync("human-monitor-command", arguments, cancellation))!;
    }

    /// <summary>Runs a command of the human monitor, and returns the numbers that it printed with "0x".</summary>
    public async Task<uint[]> ReadNumbersAsync(string commandLine, CancellationToken cancellation, int cpu = 0)
    {
        var printed = await MonitorAsync(commandLine, cancellation, cpu);
        return [.. HexNumber().Matches(printed).Select(number => Convert.ToUInt32(number.Value, 16))];
    }

    public void Dispose() => replies.Dispose();

    private static int PeerOf(Socket socket)
    {
        const int SocketLevel = 1;
        const int PeerCredentials = 17;
        Span<byte> credentials = stackalloc byte[12];
        socket.GetRawSocketOption(SocketLevel, PeerCredentials, credentials);
        return BitConverter.ToInt32(credentials);
    }

    [GeneratedRegex("0x[0-9a-f]+")]
    private static partial Regex HexNumber();

    private async ValueTask<JsonNode> ExchangeAsync(JsonObject request, CancellationToken cancellation)
    {
        // The request is never cut short, and the reply to one that was given up is skipped by its id.
        await replies.BaseStream.WriteAsync(Encoding.UTF8.GetBytes(request.ToJsonString()), CancellationToken.None);
        while (await replies.ReadLineAsync(cancellation) is { } line)
        {
            if (line.EndsWith('}') && JsonNode.Parse(line) is { } message && (int?)message["id"] == lastId)
            {
                return message;
            }
        }

        throw new EndOfStreamException();
    }
}
