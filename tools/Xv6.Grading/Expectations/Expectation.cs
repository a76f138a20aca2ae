using System.Text.RegularExpressions;

namespace Xv6.Grading.Expectations;

/// <summary>One thing that should hold of an observation.</summary>
internal abstract record Expectation
{
    /// <summary>What it stands for, in words for the student.</summary>
    public string? Means { get; init; }

    public Finding Judge(Observation observation)
    {
        var finding = Compare(observation);
        return Means is null ? finding : finding with { Expected = $"{Means}: {finding.Expected}" };
    }

    protected static string Reported(Observation observation, string name) =>
        observation.Facts[name].Any()
            ? $"{name} was {string.Join(" and ", observation.Facts[name].Select(Finding.Quote))}"
            : $"the grader's program did not {(observation.Facts.Count == 0 ? "run" : $"report '{name}'")}, "
                + $"and the output was {Finding.Quote(observation.Text)}";

    protected abstract Finding Compare(Observation observation);
}

/// <summary>A fact has some value: a sum of other facts if the text reads as one, and else the text itself.</summary>
internal sealed record FactIs(string Name, string Value) : Expectation
{
    protected override Finding Compare(Observation observation)
    {
        var wanted =
            observation.Number(Name) is not null && Sum.TryParse(Value)?.Evaluate(observation) is { } sum
                ? $"{sum}"
                : Value;
        return new(
            observation.Facts[Name].Contains(wanted),
            $"{Name} is {Finding.Quote(wanted)}",
            Reported(observation, Name));
    }
}

/// <summary>A fact is a number within bounds, both included.</summary>
internal sealed record FactWithin(string Name, Sum? Least, Sum? Most) : Expectation
{
    protected override Finding Compare(Observation observation)
    {
        var value = observation.Number(Name);
        var least = Least?.Evaluate(observation);
        var most = Most?.Evaluate(observation);
        string?[] bounds =
        [
            Least is null ? null : $"at least {(object?)least ?? Least}",
            Most is null ? null : $"at most {(object?)most ?? Most}",
        ];
        return new(
            (Least is null || value >= least) && (Most is null || value <= most),
            $"{Name} is {string.Join(" and ", bounds.OfType<string>())}",
            Reported(observation, Name));
    }
}

internal sealed record FactPresence(string Name, bool Wanted) : Expectation
{
    protected override Finding Compare(Observation observation) =>
        new(
            observation.Facts[Name].Any() == Wanted,
            $"the grader's program {(Wanted ? "reports" : "does not report")} '{Name}'",
            Reported(observation, Name));
}

/// <summary>What was printed, facts aside, does or does not match a pattern.</summary>
internal sealed record TextExpectation(Regex Pattern, bool Wanted) : Expectation
{
    protected override Finding Compare(Observation observation)
    {
        var match = Pattern.Match(observation.Text);
        return new(
            match.Success == Wanted,
            $"the output {(Wanted ? "matches" : "does not match")} {Pattern}",
            $"it printed {Finding.Quote(match.Success ? match.Value : observation.Text)}");
    }
}
