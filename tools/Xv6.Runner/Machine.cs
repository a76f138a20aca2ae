using System.Text;
using Xv6.Runner.Serial;

namespace Xv6.Runner;

/// <summary>An xv6 running in QEMU, with its shell at your service. Use it from one task at a time.</summary>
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

    private readonly IDialogue dialogue;
    private int searched;

    private Machine(VirtualMachine rig, IDialogue dialogue) => (VirtualMachine, this.dialogue, searched) = (rig, dialogue, rig.Serial.Length);

    /// <summary>Everything that the machine has printed on its serial line, boot messages and echo included.</summary>
    public string Transcript => VirtualMachine.Transcript;

    /// <summary>False if the last command has left some program other than the shell waiting for input.</summary>
    public bool IsAtPrompt { get; private set; } = true;

    internal VirtualMachine VirtualMachine { get; }

    /// <summary>Boots a private copy of the image, and returns at the shell's first prompt.</summary>
    public static async Task<Machine> BootAsync(
        MachineImage image,
        MachineOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        options ??= new MachineOptions();
        if (new[] { image.KernelPath, image.DiskPath }.FirstOrDefault(path => !File.Exists(path)) is { } missing)
        {
            throw new FileNotFoundException($"There is no {missing}. Build the system before booting it.", missing);
        }

        var rig = await VirtualMachine.PowerOnAsync(image, options, cancellationToken);
        try
        {
            var dialogue = await AwaitFirstPromptAsync(rig, options, cancellationToken);
            await (options.Cpus > 1 ? rig.ConfirmCpusAsync(cancellationToken) : Task.CompletedTask);
            return new Machine(rig, dialogue);
        }
        catch (Exception e)
        {
            if (e is GuestException failure)
            {
                failure.Transcript = rig.Transcript;
                failure.Output = rig.Serial.Bytes.ToArray();
            }

            await rig.DisposeAsync();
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
        WatchAsync(VirtualMachine.PressAsync(keys, cancellationToken));

    /// <summary>Waits for the line that was typed or pressed to finish, and returns what it printed.</summary>
    public async Task<string> ReadOutputAsync(CancellationToken cancellationToken = default) =>
        Encoding.UTF8.GetString(await ReadReplyAsync(echoEndsInNewline: true, cancellationToken));

    /// <summary>Waits for text that comes after the last command was typed, and after what this last found.</summary>
    public async Task WaitForAsync(string text, CancellationToken cancellationToken = default)
    {
        var search = VirtualMachine.WaitForTextAsync(text, searched, $"\"{text}\"", dialogue.LetTimePassAsync, cancellationToken);
        await WatchAsync(search);
        searched = await search;
    }

    /// <summary>Reads the text screen, once the guest has dealt with the keys that were pressed.</summary>
    public async Task<Screen> ReadScreenAsync(CancellationToken cancellationToken = default)
    {
        var reading = VirtualMachine.ReadScreenAsync(cancellationToken);
        await WatchAsync(reading);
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
            dialogue.BeginLine();
            await VirtualMachine.Serial.SendAsync(line, cancellation);
            searched = VirtualMachine.Serial.Length;
            output.AddRange(await ReadReplyAsync(line[^1] != EndOfFile, cancellation));
        }

        return [.. output];
    }

    private static async Task<IDialogue> AwaitFirstPromptAsync(
        VirtualMachine rig,
        MachineOptions options,
        CancellationToken cancellation)
    {
        var serial = rig.Serial;
        await rig.WaitForTextAsync("$ ", 0, "the first prompt", null, cancellation);
        if (serial.Marks.Count == 0)
        {
            return new GuessedDialogue(serial, rig.Watchdog, rig.Hardware);
        }

        await rig.Watchdog.WaitAsync(
            "the shell to read",
            _ => new(serial.Marks[^1].Name == Mark.Listening),
            cancellation);
        return new MarkedDialogue(serial, rig.Watchdog, options);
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
        return
            lines.Find(line => line.Length - 1 > dialogue.LongestLine && line.AsSpan().IndexOfAny("\e\b\x7f\x15"u8) < 0)
                is { } tooLong
            ? throw new ArgumentException(
                $"A line of {tooLong.Length - 1} bytes is too long: this console takes {dialogue.LongestLine}. Split "
                    + "it.")
            : lines;
    }

    private async Task<byte[]> ReadReplyAsync(bool echoEndsInNewline, CancellationToken cancellation)
    {
        var reading = dialogue.ReadReplyAsync(echoEndsInNewline, cancellation);
        await WatchAsync(reading);
        (var output, IsAtPrompt) = await reading;
        return output;
    }

    /// <summary>Gives a guest's failure what led up to it.</summary>
    private async Task WatchAsync(Task work)
    {
        try
        {
            await work;
        }
        catch (GuestException failure)
        {
            failure.Transcript = Transcript;
            failure.Output = dialogue.Unread;
            throw;
        }
    }
}
