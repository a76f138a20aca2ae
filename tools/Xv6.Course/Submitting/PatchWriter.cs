using System.Text;
using CliWrap;
using Xv6.Course.Files;
using Xv6.Course.Patches;
using Xv6.Hosting;

namespace Xv6.Course.Submitting;

/// <summary>Writes the difference between two trees as svn diff does. GNU diff finds the hunks.</summary>
internal static class PatchWriter
{
    /// <param name="original">The base.</param>
    /// <param name="changed">A tree in which only text files differ from it.</param>
    /// <param name="stored">A file of the base as it is on disk, since other tools match its line ends too.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static async Task<byte[]> WriteAsync(
        FileTree original, FileTree changed, Func<string, byte[]> stored, CancellationToken cancellation)
    {
        using var scratch = new ScratchDirectory();
        using var patch = new MemoryStream();
        Write($"{Patch.BaseHeader}{original.Id()}\n");
        foreach (var path in original.Differences(changed))
        {
            var before = original.Has(path) ? stored(path) : null;
            var after = changed[path];

            // Given svn's own "(nonexistent)" alone, GNU patch would leave an empty file behind.
            var oldLine = before is null ? $"{path}\t(nonexistent)" : $"{path}\t(revision 1)";
            var newLine = after is null ? "/dev/null\t(nonexistent)" : $"{path}\t(working copy)";
            Write($"Index: {path}\n{new string('=', 67)}\n--- {oldLine}\n+++ {newLine}\n");
            await File.WriteAllBytesAsync(scratch["old"], before ?? [], cancellation);
            await File.WriteAllBytesAsync(scratch["new"], WithLineEndsOf(before, after?.Content ?? []), cancellation);
            patch.Write(await HunksAsync(scratch["old"], scratch["new"], cancellation));
            if (after is { Executable: true } && before is null && FileTree.IsScript(after.Content))
            {
                Write($"\nProperty changes on: {path}\n{new string('_', 67)}\n");
                Write("Added: svn:executable\n## -0,0 +1 ##\n+*\n\\ No newline at end of property\n");
            }
        }

        return patch.ToArray();

        void Write(string text) => patch.Write(Encoding.UTF8.GetBytes(text));
    }

    private static byte[] WithLineEndsOf(byte[]? model, byte[] text) => model.AsSpan().EndsWith("\r\n"u8)
        ? Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(text).Replace("\n", "\r\n"))
        : text;

    private static async Task<byte[]> HunksAsync(string before, string after, CancellationToken cancellation)
    {
        using var output = new MemoryStream();
        var errors = new StringBuilder();
        var diff = Cli.Wrap(Executables.Require("diff", "diffutils"))
            .WithArguments(["--text", "--unified", before, after])
            .WithEnvironmentVariables(environment => environment.Set("LC_ALL", "C"))
            .WithStandardOutputPipe(PipeTarget.ToStream(output))
            .WithStandardErrorPipe(PipeTarget.ToStringBuilder(errors));
        if ((await ChildProcess.RunAsync(diff, cancellation)).ExitCode > 1)
        {
            throw new HostException($"diff failed: {errors.ToString().Trim()}");
        }

        var text = output.ToArray();
        return text[new LineCursor(text).Next.Next.Offset..];
    }
}
