using System.Globalization;
using System.Text.RegularExpressions;

namespace Xv6.Grading.Expectations;

/// <summary>Facts and whole numbers, added and subtracted, such as "lifetime - 2".</summary>
internal sealed partial class Sum
{
    private readonly Match match;

    private Sum(Match match) => this.match = match;

    public static Sum? TryParse(string text) =>
        Grammar().Match(text) is { Success: true } match ? new Sum(match) : null;

    public static Sum Parse(string text) =>
        TryParse(text)
        ?? throw new FormatException($"'{text}' is not a sum of facts and whole numbers, such as: lifetime - 2.");

    /// <summary>Null if a fact is missing, or is no number.</summary>
    public long? Evaluate(Observation observation)
    {
        long? total = 0;
        foreach (var (sign, term) in match.Groups["sign"].Captures.Zip(match.Groups["term"].Captures))
        {
            var value = long.TryParse(term.Value, CultureInfo.InvariantCulture, out var number)
                ? number
                : observation.Number(term.Value);
            total += sign.Value == "-" ? -value : value;
        }

        return total;
    }

    public override string ToString() => match.Value;

    [GeneratedRegex(@"\A(?<sign>-?)(?<term>\d{1,12}|[A-Za-z_]\w*)( *(?<sign>[-+]) *(?<term>\d{1,12}|[A-Za-z_]\w*))*\z")]
    private static partial Regex Grammar();
}
