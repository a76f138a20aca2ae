using System.Text;
using Xv6.Runner.Shell;
using Xv6.Runner.Watching;

namespace Xv6.Runner;

/// <summary>An xv6 running in QEMU, driven through its shell. Use it from one task at a time.</summary>
/// <remarks>
/// Every wait throws a <see cref="GuestException"/> if the guest fails, and a <see cref="Hosting.HostException"/> if
/// the host does.
/// </remarks>
/// <example>
/// <code>
/// await using var machine = await Machine.BootAsync(MachineImage.InDirectory("artifacts/xv6/RR"));
/// Assert.Equal("hello\n", await machine.RunAsync("echo hello"));
/// </code>
/// </example>
public sealed class Machine : IAsyncDisposable
{
    private const byte EndOfFile = 4;

    // Printed between commands, by a job in the background that might never stop.
    private const int MostStrayBytes = 1 << 20;

    private readonly IReplyReader replies;
    private int searched;

    private Machine(VirtualMachine virtualMachine, IReplyReader replies)
    {
        VirtualMachine = virtualMachine;
        this.replies = replies;
        searched = virtualMachine.Serial.Length;
    }

    /// <summary>Everything that the machine has printed on its serial line, boot messages and echo included.</summary>
    public string Transcript => VirtualMachine.Transcript;

    /// <summary>False if the last command has left some program other than the shell waiting for input.</summary>
    public bool IsAtPrompt { get; private set; } = true;

    internal VirtualMachine VirtualMachine { get; }

    /// <summary>Boots a private copy of the image, and returns at the shell's first prompt.</summary>
    public static Task<Machine> BootAsync(
        MachineImage image,
        MachineOptions? options = null,
        CancellationToken cancellationToken = default) =>
        BootWatchedAsync(image, options ?? new(), watched: null, cancellationToken);

    /// <summary>Likewise, and watches a process table if one is given.</summary>
    internal static async Task<Machine> BootWatchedAsync(
        MachineImage image, MachineOptions options, ProcessTableLayout? watched, CancellationToken cancellationToken)
    {
        if (new[] { image.KernelPath, image.DiskPath }.FirstOrDefault(path => !File.Exists(path)) is { } missing)
        {
            throw new FileNotFoundException($"There is no {missing}. Build the system before booting it.", missing);
        }

        var machine = await VirtualMachine.PowerOnAsync(image, options, cancellationToken, watched);
        try
        {
            var detector = new ShellDetector(machine.Serial, machine.Watchdog, machine.Hardware, options);
            var replies = await detector.DetectAsync(cancellationToken);
            if (options.Cpus > 1)
            {
                await machine.ConfirmCpusAsync(cancellationToken);
            }

            return new Machine(machine, replies);
        }
        catch (Exception e)
        {
            if (e is GuestException failure)
            {
                failure.Transcript = machine.Transcript;
                failure.Output = machine.Serial.Bytes.ToArray();
            }

            await machine.DisposeAsync();
            throw;
        }
    }

    /// <summary>Types a command and Enter, and returns what it printed, without the echo or the next prompt.</summary>
    /// <remarks>Several lines are typed one by one. A final Ctrl-D takes the place of Enter.</remarks>
    /// <exception cref="ArgumentException">A line is longer than the console takes.</exception>
    public async Task<string> RunAsync(string command, CancellationToken cancellationToken = default) =>
        Encoding.UTF8.GetString(await RunAsync(Encoding.UTF8.GetBytes(command), cancellationToken));

    /// <summary>Sends text down the serial line, with no Enter after it, and waits for nothing.</summary>
    public Task TypeAsync(string text, CancellationToken cancellationToken = default) =>
        VirtualMachine.Serial.SendAsync(Encoding.UTF8.GetBytes(text), cancellationToken);

    /// <summary>Presses keys on the PS/2 keyboard, one after another.</summary>
    public Task PressAsync(IEnumerable<Key> keys, CancellationToken cancellationToken = default) =>
        AddTranscriptOnFailureAsync(VirtualMachine.PressAsync(keys, releasesAll: true, cancellationToken));

    /// <summary>Waits for the line that was typed or pressed to finish, and returns what it printed.</summary>
    public async Task<string> ReadOutputAsync(CancellationToken cancellationToken = default) =>
        Encoding.UTF8.GetString(await ReadReplyAsync(echoEndsInNewline: true, cancellationToken));

    /// <summary>Waits for text that comes after the last command was typed, and after what this last found.</summary>
    public async Task WaitForAsync(string text, CancellationToken cancellationToken = default)
    {
        var search = VirtualMachine.WaitForTextAsync(
            text, searched, $"\"{text}\"", replies.LetTimePassAsync, cancellationToken);
        await AddTranscriptOnFailureAsync(search);
        searched = await search;
    }

    /// <summary>Reads the text screen, once the guest has dealt with the keys that were pressed.</summary>
    public async Task<Screen> ReadScreenAsync(CancellationToken cancellationToken = default)
    {
        var reading = VirtualMachine.ReadScreenAsync(cancellationToken);
        await AddTranscriptOnFailureAsync(reading);
        return await reading;
    }

    /// <summary>Ends QEMU. Nothing is left on the host.</summary>
    public ValueTask DisposeAsync() => VirtualMachine.DisposeAsync();

    /// <summary>The same as <see cref="RunAsync(string, CancellationToken)"/>, byte for byte.</summary>
    internal async Task<byte[]> RunAsync(byte[] command, CancellationToken cancellation)
    {
        var output = new List<byte>();
        foreach (var line in SplitLines(command))
        {
            VirtualMachine.Serial.Receive(VirtualMachine.Serial.Length + MostStrayBytes);
            replies.BeginLine(line);
            await VirtualMachine.Serial.SendAsync(line, cancellation);
            searched = VirtualMachine.Serial.Length;
            output.AddRange(await ReadReplyAsync(line[^1] != EndOfFile, cancellation));
        }

        return [.. output];
    }

    private List<byte[]> SplitLines(ReadOnlySpan<byte> text)
    {
        var lines = new List<byte[]>();
        do
        {
            var end = text.IndexOfAny((byte)'\n', (byte)'\r', EndOfFile);
            lines.Add(end < 0 ? [.. text, (byte)'\n'] : text[..(end + 1)].ToArray());
            text = end < 0 ? [] : text[(end + 1)..];
        } while (!text.IsEmpty);

        // Editing keys take up no room, so only a line without any is known to be too long.
        var tooLong = lines.Find(
            line => line.Length - 1 > replies.LongestLine && line.AsSpan().IndexOfAny("\e\b\x7f\x15"u8) < 0);
        return tooLong is null
            ? lines
            : throw new ArgumentException(
                $"A line of {tooLong.Length - 1} bytes is too long: this console takes {replies.LongestLine}. "
                    + "Split it.");
    }

    private async Task<byte[]> ReadReplyAsync(bool echoEndsInNewline, CancellationToken cancellation)
    {
        var reading = replies.ReadReplyAsync(echoEndsInNewline, cancellation);
        await AddTranscriptOnFailureAsync(reading);
        var reply = await reading;
        IsAtPrompt = reply.AtPrompt;
        return reply.Output;
    }

    private async Task AddTranscriptOnFailureAsync(Task work)
    {
        try
        {
            await work;
        }
        catch (GuestException failure)
        {
            failure.Transcript = Transcript;
            failure.Output = replies.Unread;
            throw;
        }
    }
}
