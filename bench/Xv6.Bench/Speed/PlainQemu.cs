using System.Text;
using CliWrap;
using Nerdbank.Streams;
using Xv6.Hosting;

namespace Xv6.Bench.Speed;

/// <summary>
/// QEMU as "make qemu-nox" starts it, driven as a course's script would: on the wall clock, over pipes.
/// </summary>
internal static class PlainQemu
{
    /// <summary>
    /// Boots, types each line at a prompt, and stops once the final text has been printed after the last.
    /// </summary>
    public static async Task RunAsync(
        string kernel,
        string disk,
        int cpus,
        IEnumerable<string> lines,
        string final,
        CancellationToken cancellation)
    {
        var (ours, theirs) = FullDuplexStream.CreatePair();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(TimeSpan.FromMinutes(5));
        var machine = $"-accel tcg -smp {cpus},sockets={cpus} -m 256 -nic none -no-reboot -serial stdio -display none";
        var drive = $"file={disk},index=1,format=raw,cache=unsafe";
        var command = Cli.Wrap("qemu-system-i386")
            .WithArguments([.. machine.Split(' '), "-kernel", kernel, "-drive", drive])
            .WithStandardInputPipe(PipeSource.FromStream(theirs, autoFlush: true))
            .WithStandardOutputPipe(PipeTarget.ToStream(theirs, autoFlush: true));
        var running = ChildProcess.RunAsync(command, stop.Token);

        foreach (var line in lines)
        {
            await ExpectAsync(ours, "$ ", stop.Token);
            await ours.WriteAsync(Encoding.UTF8.GetBytes($"{line}\n"), stop.Token);
            await ours.FlushAsync(stop.Token);
        }

        await ExpectAsync(ours, final, stop.Token);
        await stop.CancelAsync();
        await ((Task)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task ExpectAsync(Stream stream, string text, CancellationToken cancellation)
    {
        var buffer = new byte[1 << 16];
        var seen = "";
        while (!seen.Contains(text, StringComparison.Ordinal))
        {
            var count = await stream.ReadAsync(buffer, cancellation);
            seen = seen[Math.Max(0, seen.Length - text.Length)..] + Encoding.Latin1.GetString(buffer, 0, count);

            // Waking for each byte would take the CPU from QEMU.
            Thread.Sleep(seen.Contains(text, StringComparison.Ordinal) ? 0 : 1);
        }
    }
}
