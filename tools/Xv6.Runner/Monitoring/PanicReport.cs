using Xv6.Runner.Qemu;

namespace Xv6.Runner.Monitoring;

/// <summary>The text of a panic, as our kernel or MIT's prints it.</summary>
internal sealed record PanicReport(string Reason, IReadOnlyList<uint> Addresses)
{
    private const string Opening = "panic: ";
    private const int MostAddresses = 32;

    /// <summary>
    /// The last panic in the text, or null. A program can print the same words, so this proves nothing.
    /// </summary>
    public static PanicReport? Find(string text, IArchitecture architecture)
    {
        var start = text.LastIndexOf(Opening, StringComparison.Ordinal);
        if (start < 0)
        {
            return null;
        }

        var lines = text[(start + Opening.Length)..].Split('\n', 2);
        var addresses = architecture.ReadPanicAddresses(text[..start], lines.ElementAtOrDefault(1) ?? "");
        return new PanicReport(lines[0].Trim(), [.. addresses.Take(MostAddresses)]);
    }
}
