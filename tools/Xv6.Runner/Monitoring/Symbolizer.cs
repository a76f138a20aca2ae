using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CliWrap;
using Xv6.Hosting;
using Xv6.Runner.Qemu;

namespace Xv6.Runner.Monitoring;

/// <summary>Turns a kernel's addresses into functions, files and lines, with addr2line.</summary>
internal static partial class Symbolizer
{
    /// <summary>
    /// A frame for each address, and for each call inlined there. Bare addresses if that cannot be done.
    /// </summary>
    public static async Task<IReadOnlyList<GuestFrame>> ResolveAsync(
        IArchitecture architecture,
        string kernelPath,
        IReadOnlyList<uint> addresses,
        MachineOptions options,
        CancellationToken cancellation)
    {
        var listing = new StringBuilder();
        var tool = architecture.Addr2LineNames.Select(Executables.Find).FirstOrDefault(path => path is not null);
        if (addresses.Count > 0 && File.Exists(kernelPath) && tool is not null)
        {
            using var directory = new ScratchDirectory();
            File.Copy(kernelPath, directory["kernel"]);
            var numbers = addresses.Select(address => $"{address:x}");
            var command = Cli.Wrap(tool)
                .WithArguments(["-e", "kernel", "--addresses", "--functions", "--inlines", .. numbers])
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
        @"^(0x(?<address>[0-9a-f]{8,16})\n)?(?<function>.*)\n(\./)*(?<file>.*):(?<line>[0-9]{0,9})",
        RegexOptions.Multiline)]
    private static partial Regex Entry();
}
