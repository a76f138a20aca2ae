using System.Globalization;
using System.Text.RegularExpressions;

namespace Xv6.Runner.Watching;

/// <summary>One entry of a kernel's DWARF debugging data, as <c>readelf --debug-dump=info</c> prints it.</summary>
internal sealed partial class DebugEntry(string tag, IReadOnlyDictionary<long, DebugEntry> byOffset)
{
    private const int LongestChain = 20;

    private readonly Dictionary<string, string> attributes = [];

    /// <summary>Without "DW_TAG_".</summary>
    public string Tag => tag;

    public List<DebugEntry> Children { get; } = [];

    /// <summary>It follows the last colon, if readelf says where the string is kept.</summary>
    public string? Name => Attribute("name")?.Split("): ")[^1].Trim();

    /// <summary>Its type, without typedefs and qualifiers.</summary>
    public DebugEntry? Type
    {
        get
        {
            var type = Follow(Attribute("type"));
            for (var step = 0; step < LongestChain && type?.Tag is "typedef" or "volatile_type" or "const_type"; step++)
            {
                type = Follow(type!.Attribute("type"));
            }

            return type;
        }
    }

    /// <summary>Where a variable lies, if that is fixed.</summary>
    public ulong? Address => FixedAddress().Match(Attribute("location") ?? "") is { Success: true } match
        ? ulong.Parse(match.Groups[1].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture)
        : null;

    public static List<DebugEntry> ReadAll(IEnumerable<string> lines)
    {
        Dictionary<long, DebugEntry> byOffset = [];
        List<DebugEntry> ancestors = [];
        foreach (var line in lines)
        {
            if (Heading().Match(line) is { Success: true } heading)
            {
                var depth = Math.Min(int.Parse(heading.Groups[1].Value, CultureInfo.InvariantCulture), ancestors.Count);
                var entry = new DebugEntry(heading.Groups[3].Value, byOffset);
                byOffset[Convert.ToInt64(heading.Groups[2].Value, 16)] = entry;
                ancestors.RemoveRange(depth, ancestors.Count - depth);
                ancestors.LastOrDefault()?.Children.Add(entry);
                ancestors.Add(entry);
            }
            else if (ancestors is [.., var current] && AttributeLine().Match(line) is { Success: true } attribute)
            {
                current.attributes[attribute.Groups[1].Value] = attribute.Groups[2].Value;
            }
        }

        return [.. byOffset.Values];
    }

    /// <summary>The last number in an attribute's value.</summary>
    public int? Number(string attribute) =>
        LastNumber().Match(Attribute(attribute) ?? "") is { Success: true } match
            ? unchecked((int)Convert.ToInt64(match.Value, match.Value.Contains('x') ? 16 : 10))
            : null;

    public DebugEntry? Member(string name) => Children.Find(child => child.Tag == "member" && child.Name == name);

    /// <summary>A definition leaves to its declaration whatever that has already said.</summary>
    private string? Attribute(string name) =>
        attributes.GetValueOrDefault(name)
        ?? Follow(attributes.GetValueOrDefault("specification"))?.attributes.GetValueOrDefault(name);

    private DebugEntry? Follow(string? reference) => Reference().Match(reference ?? "") is { Success: true } match
        ? byOffset.GetValueOrDefault(Convert.ToInt64(match.Groups[1].Value, 16))
        : null;

    [GeneratedRegex(@"^ <(\d{1,4})><([0-9a-f]{1,12})>: Abbrev Number: \d+ \(DW_TAG_(\w+)\)")]
    private static partial Regex Heading();

    [GeneratedRegex(
        @"^ +<[0-9a-f]+> +DW_AT_(name|type|location|specification|byte_size|bit_size|data_member_location|upper_bound"
        + @"|count|const_value) *: (.*)")]
    private static partial Regex AttributeLine();

    [GeneratedRegex(@"\(DW_OP_addr: ([0-9a-f]{1,16})\)$")]
    private static partial Regex FixedAddress();

    [GeneratedRegex("<0x([0-9a-f]{1,12})>")]
    private static partial Regex Reference();

    [GeneratedRegex(@"(0x[0-9a-f]{1,8}|-?\d{1,10})(?=\)?\s*$)")]
    private static partial Regex LastNumber();
}
