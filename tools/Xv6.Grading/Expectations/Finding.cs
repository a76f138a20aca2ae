using Xv6.Grading.Results;

namespace Xv6.Grading.Expectations;

/// <summary>Whether one expectation was met. The two texts are clauses, without capital or full stop.</summary>
internal sealed record Finding(bool Met, string Expected, string Actual, Evidence? Evidence = null)
{
    private const int LongestQuotation = 160;

    public static Finding Pass { get; } = new(true, "", "");

    /// <summary>
    /// The share of a partial check that is lost if it is not met. By default, all findings count alike.
    /// </summary>
    public decimal? Cost { get; init; }

    /// <summary>One finding that stands for several, and that is met if they all are.</summary>
    public static Finding All(IEnumerable<Finding> findings, decimal cost) =>
        (findings.FirstOrDefault(finding => !finding.Met) ?? Pass) with { Cost = cost };

    /// <summary>A guest's text, made short and of one line.</summary>
    public static string Quote(string text)
    {
        text = text.Trim().ReplaceLineEndings(" | ");
        if (long.TryParse(text, out _))
        {
            return text;
        }

        return text.Length > LongestQuotation ? $"\"{text[..LongestQuotation]}...\"" : $"\"{text}\"";
    }
}
