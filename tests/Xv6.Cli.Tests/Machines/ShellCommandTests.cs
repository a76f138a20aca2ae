using System.IO.Pipelines;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using CliWrap;
using Xv6.Hosting;

namespace Xv6.Cli.Tests.Machines;

public sealed class ShellCommandTests : IDisposable
{
    private readonly CliFixture cli = new();
    private readonly Pipe keyboard = new();
    private readonly StringBuilder shown = new();

    public void Dispose() => cli.Dispose();

    [Fact(Timeout = Patience)]
    public async Task The_shell_answers_until_Control_A_X()
    {
        var running = await StartAsync("shell", "--cpus", "2");
        await ReadAsync(running, @"xv6: 2 CPUs\n\$ ");

        await TypeAsync("echo one two | wc\n");
        await ReadAsync(running, @"1 2 8\n\$ ");
        await TypeAsync("\u0001x");

        Assert.Equal(0, (await running).ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(cli.Temporary));
    }

    [Fact(Timeout = Patience)]
    public async Task With_gdb_the_machine_waits_on_the_socket_that_it_names()
    {
        var running = await StartAsync("shell", "--gdb");
        var path = (await ReadAsync(running, "target remote (.*)'\n")).Groups[1].Value;
        using var gdb = await ConnectAsync(path);

        // In gdb's protocol, "?" asks why the machine has stopped, and "c" lets it go.
        await gdb.SendAsync("$?#3f"u8.ToArray(), Cancellation);
        var reply = new byte[5];
        await new NetworkStream(gdb).ReadExactlyAsync(reply, Cancellation);
        Assert.Equal("+$T05", Encoding.ASCII.GetString(reply));
        await gdb.SendAsync("+$c#63"u8.ToArray(), Cancellation);
        await ReadAsync(running, @"xv6: 1 CPU\n\$ ");
        await TypeAsync("\u0001x");

        Assert.Equal(0, (await running).ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(cli.Temporary));
    }

    /// <summary>A socket stands in for another user's terminal, since not even root can open one again.</summary>
    [Fact(Timeout = Patience)]
    public async Task The_terminal_is_inherited_and_need_not_be_one_that_we_may_open()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var redirect = $"exec \"$@\" <>/dev/tcp/127.0.0.1/{((IPEndPoint)listener.LocalEndpoint).Port} >&0";
        var running = cli.RunAsync(cli.Xv6("shell").Through("bash", ["-c", redirect, "bash"]));
        using var terminal = await listener.AcceptTcpClientAsync(Cancellation);
        using var screen = new StreamReader(terminal.GetStream());

        Assert.EndsWith("xv6: 1 CPU", await screen.ReadLineAsync(Cancellation));
        await terminal.GetStream().WriteAsync("\u0001x"u8.ToArray(), Cancellation);

        Assert.Equal(0, (await running).ExitCode);
    }

    /// <summary>Waits until there is a socket, and QEMU listens on it.</summary>
    private static async Task<Socket> ConnectAsync(string path)
    {
        while (true)
        {
            var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
            try
            {
                await socket.ConnectAsync(new UnixDomainSocketEndPoint(path), Cancellation);
                return socket;
            }
            catch (SocketException)
            {
                socket.Dispose();
                await Task.Delay(10, Cancellation);
            }
        }
    }

    private Task<CommandTask<CommandResult>> StartAsync(params string[] arguments)
    {
        var screen = PipeTarget.Create(async (stream, token) =>
        {
            var piece = new byte[1024];
            while (await stream.ReadAsync(piece, token) is > 0 and var count)
            {
                lock (shown)
                {
                    shown.Append(Encoding.UTF8.GetString(piece, 0, count));
                }
            }
        });
        return ChildProcess.StartAsync(
            keyboard.Reader.AsStream() | cli.Xv6(arguments) | (screen, screen), Cancellation);
    }

    private async Task TypeAsync(string text) =>
        await keyboard.Writer.WriteAsync(Encoding.UTF8.GetBytes(text), Cancellation);

    private async Task<Match> ReadAsync(CommandTask<CommandResult> running, string pattern)
    {
        while (true)
        {
            lock (shown)
            {
                if (Regex.Match(shown.ToString(), pattern) is { Success: true } found)
                {
                    return found;
                }

                Assert.False(running.Task.IsCompleted, shown.ToString());
            }

            await Task.Delay(10, Cancellation);
        }
    }
}
