using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using Polly;
using Polly.Timeout;
using Xv6.Hosting;

namespace Xv6.Runner.Qemu;

/// <summary>Speaks the QEMU Machine Protocol, one command at a time. Every failure is the host's.</summary>
internal sealed class QmpClient : IDisposable
{
    private readonly NetworkStream stream;
    private readonly StreamReader replies;
    private int lastId;

    public QmpClient(Socket socket)
    {
        stream = new NetworkStream(socket, ownsSocket: true);
        replies = new StreamReader(stream);
    }

    /// <summary>How long QEMU itself, as opposed to its guest, may take over anything.</summary>
    public static ResiliencePipeline Patience { get; } =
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
            var reply = await Patience.ExecuteAsync(token => ExchangeAsync(request, token), cancellation);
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
        var arguments = new JsonObject { ["command-line"] = commandLine, ["cpu-index"] = cpu };
        return (string)(await ExecuteAsync("human-monitor-command", arguments, cancellation))!;
    }

    public void Dispose() => replies.Dispose();

    private async ValueTask<JsonNode> ExchangeAsync(JsonObject request, CancellationToken cancellation)
    {
        // The request is never cut short, and the reply to one that was given up is skipped by its id.
        await stream.WriteAsync(Encoding.UTF8.GetBytes(request.ToJsonString()), CancellationToken.None);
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
