using System.Text.RegularExpressions;
using Xv6.Grading.Expectations;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Yaml;

namespace Xv6.Grading.Rubrics;

/// <summary>Reads an "expect" list.</summary>
/// <param name="mayBeReported">Whether anything that the check runs could report a fact of this name.</param>
/// <param name="reportUnfailable">Is told of each expectation that no submission could fail.</param>
internal sealed class ExpectationReader(Func<string, bool> mayBeReported, Action<RubricNode, string> reportUnfailable)
{
    // A pattern that matches all of these is taken to match anything.
    private static readonly string[] SampleOutputs = ["", "\n", "a b\n", "0\n-\n"];

    /// <summary>Reads the list of a check or a step, each of whose items must be of one of these kinds.</summary>
    public List<Expectation> Read(RubricNode owner, params string[] kinds) =>
        [.. (owner["expect"]?.Items ?? []).Select(node => ReadOne(node, kinds) with { Means = node["means"]?.Text })];

    public static Regex Pattern(string text) => new(text, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(20));

    private Expectation ReadOne(RubricNode node, string[] kinds)
    {
        var kind = node.Allow([.. kinds, "means", "is", "min", "max", "absent"]).OneOf(kinds);
        if (kind == "fact")
        {
            return ReadFact(node, node.Required(kind).Text);
        }

        var subject = node.Allow(kind, "means").Required(kind);
        switch (kind)
        {
            case "screen":
                return new LineShown(subject.Text);
            case "screenKeeps":
                return subject.Text != "" ? new LineKept(subject.Text) : throw subject.Mistake("Give the line's text.");
            case "cursor":
                return new CursorShown(subject.Whole(0, 1000));
            default:
                var pattern = subject.Parse(Pattern);
                if (kind == "prints" && SampleOutputs.All(pattern.IsMatch))
                {
                    reportUnfailable(subject, "This pattern matches any output, so it cannot fail. Make it stricter.");
                }

                return new TextExpectation(pattern, Wanted: kind == "prints");
        }
    }

    private Expectation ReadFact(RubricNode node, string name)
    {
        if (node["min"] is not null || node["max"] is not null)
        {
            node.Allow("fact", "min", "max", "means");
            var within = new FactWithin(name, node["min"]?.Parse(Sum.Parse), node["max"]?.Parse(Sum.Parse));
            if (name == ScheduleTest.LongestTurnFact && within.Most is null && node["min"]!.Text is "0" or ['-', ..])
            {
                reportUnfailable(node, $"{name} is never below 0, so this cannot fail. Raise 'min'.");
            }

            return within;
        }

        if (node.OneOf("is", "absent", "min", "max") == "is")
        {
            if (node.Required("is").Text == name)
            {
                reportUnfailable(node, $"This compares {name} with itself, so no value can fail it. Change 'is'.");
            }

            return new FactIs(name, node.Required("is").Text);
        }

        var isAbsent = node.Required("absent").Flag;
        if (isAbsent && !mayBeReported(name))
        {
            reportUnfailable(node, $"No probe of this check reports '{name}', so this cannot fail. Check the name.");
        }

        return new FactPresence(name, Wanted: !isAbsent);
    }
}
