using System.IO.Pipelines;
using CliWrap;

namespace Xv6.Hosting.Sandboxing;

/// <summary>Passes a command's output on until there has been too much of it.</summary>
internal sealed class OutputMeter(long limit)
{
    private readonly TaskCompletionSource overflow = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long total;

    /// <summary>Completes when the limit is passed.</summary>
    public Task Overflow => overflow.Task;

    public PipeTarget Measure(PipeTarget target) => PipeTarget.Create(async (source, cancellation) =>
    {
        var pipe = new Pipe();
        await Task.WhenAll(
            PumpAsync(source, pipe.Writer, cancellation), DeliverAsync(pipe.Reader, target, cancellation));
    });

    private static async Task DeliverAsync(PipeReader reader, PipeTarget target, CancellationToken cancellation)
    {
        await using var stream = reader.AsStream();
        await target.CopyFromAsync(stream, cancellation);
    }

    private async Task PumpAsync(Stream source, PipeWriter writer, CancellationToken cancellation)
    {
        try
        {
            while (await source.ReadAsync(writer.GetMemory(16 << 10), cancellation) is > 0 and var count)
            {
                if (Interlocked.Add(ref total, count) > limit)
                {
                    overflow.TrySetResult();
                    return;
                }

                writer.Advance(count);
                await writer.FlushAsync(cancellation);
            }
        }
        finally
        {
            await writer.CompleteAsync();
        }
    }
}
