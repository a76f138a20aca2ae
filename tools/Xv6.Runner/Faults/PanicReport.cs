using System.Globalization;
using System.Text.RegularExpressions;

namespace Xv6.Runner.Faults;

/// <summary>The text of a panic, as our kernel or MIT's prints it.</summary>
internal sealed partial record PanicReport(string Reason, IReadOnlyList<uint> Addresses)
{
    /// <summary>
    /// The last panic in the text, or null. A program can print the same words, so this proves nothing.
    /// </summary>
    public static PanicReport? Find(string text)
    {
        var start = text.LastIndexOf("panic: ", StringComparison.Ordinal);
        if (start < 0)
        {
            return null;
        }

        var lines = text[(start + "panic: ".Length)..].Split('\n', 2);

        // Ours prints addresses within calls. MIT's prints where they return to, and a trap's own address beforehand.
        var trap = KernelTrap().Matches(text[..start]).TakeLast(1).Select(Parse);
        var calls = StackEntry()
            .Matches(lines.ElementAtOrDefault(1) ?? "")
            .Select(entry => Parse(entry) - (entry.Value.StartsWith("0x", StringComparison.Ordinal) ? 0u : 1u));
        return new PanicReport(lines[0].Trim(), [.. trap.Concat(calls).Take(32)]);
    }

    private static uint Parse(Match match) =>
        uint.Parse(match.Groups["address"].ValueSpan, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"unexpected trap \d+ from cpu \d+ eip (?<address>[0-9a-f]{8})")]
    private static partial Regex KernelTrap();

    [GeneratedRegex(@"\b(0x)?(?<address>8[0-9a-fA-F]{7})\b")]
    private static partial Regex StackEntry();
}
