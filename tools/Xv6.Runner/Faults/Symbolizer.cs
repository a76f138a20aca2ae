using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CliWrap;
using Xv6.Hosting;

namespace Xv6.Runner.Faults;

/// <summary>Turns a kernel's addresses into functions, files and lines, with addr2line.</summary>
internal static partial class Symbolizer
{
    private static readonly string[] Tools = ["i686-linux-gnu-addr2line", "i686-elf-addr2line", "addr2line"];

    /// <summary>
    /// A frame for each address, and for each call inlined there. Bare addresses if that cannot be done.
    /// </summary>
    public static async Task<IReadOnlyList<GuestFrame>> ResolveAsync(
        string kernelPath,
        IReadOnlyList<uint> addresses,
        MachineOptions options,
        CancellationToken cancellation)
    {
        var listing = new StringBuilder();
        if (
            addresses.Count > 0
            && File.Exists(kernelPath)
            && Tools.Select(Executables.Find).FirstOrDefault(tool => tool is not null) is { } tool)
        {
            using var directory = new ScratchDirectory();
            File.Copy(kernelPath, directory["kernel"]);
            var command = Cli.Wrap(tool)
                .WithArguments([
                    "-e",
                    "kernel",
                    "--addresses",
                    "--functions",
                    "--inlines",
                    .. addresses.Select(address => $"{address:x}"),
                ])
                .WithStandardOutputPipe(PipeTarget.ToStringBuilder(listing));
            await ImageTool.RunAsync(command, tool, directory, options, cancellation);
        }

        var frames = Parse(listing.ToString());
        return frames.Count > 0 ? frames : [.. addresses.Select(address => new GuestFrame(address, null, null, null))];
    }

    private static List<GuestFrame> Parse(string listing)
    {
        var frames = new List<GuestFrame>();
        var address = 0u;
        foreach (Match entry in Entry().Matches(listing))
        {
            string? Known(string group) =>
                entry.Groups[group].Value is "" or "??" or "0" ? null : entry.Groups[group].Value;
            address = Known("address") is { } digits ? Convert.ToUInt32(digits, 16) : address;
            var line = Known("line") is { } number ? int.Parse(number, CultureInfo.InvariantCulture) : (int?)null;
            frames.Add(new GuestFrame(address, Known("function"), Known("file"), line));
        }

        return frames;
    }

    [GeneratedRegex(
        @"^(0x(?<address>[0-9a-f]{8})\n)?(?<function>.*)\n(\./)*(?<file>.*):(?<line>[0-9]{0,9})",
        RegexOptions.Multiline)]
    private static partial Regex Entry();
}
