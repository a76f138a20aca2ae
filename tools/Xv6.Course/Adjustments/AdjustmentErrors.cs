using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Hosting;

namespace Xv6.Course.Adjustments;

/// <summary>Collects what is wrong with the adjustments, so that one run reports many lines.</summary>
internal sealed class AdjustmentErrors
{
    private const int MostListed = 20;

    private readonly List<string> errors = [];
    private bool anyIsKept;

    public void Add(string place, string text) => errors.Add(DisplayText.EscapeLine($"{place}: {text}"));

    public void Add(Adjustment adjustment, string text)
    {
        anyIsKept |= adjustment.Source is null;
        Add(adjustment.Place, text);
    }

    public void ThrowIfAny()
    {
        if (errors.Count == 0)
        {
            return;
        }

        List<string> lines = [.. errors.Take(MostListed)];
        if (errors.Count > MostListed)
        {
            lines.Add($"And {errors.Count - MostListed} more.");
        }

        lines.Add(
            (anyIsKept ? "Give --adjustments a corrected file, or use another --out." : "Correct it, and run again.")
            + " No mark has changed, and what has been graded is saved.");
        throw new InputException(string.Join('\n', lines));
    }
}
