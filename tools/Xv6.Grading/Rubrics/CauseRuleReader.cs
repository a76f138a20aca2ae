using System.Text.RegularExpressions;
using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Yaml;

namespace Xv6.Grading.Rubrics;

/// <summary>Reads the "causes" of a rubric.</summary>
internal static partial class CauseRuleReader
{
    public static List<CauseRule> Read(Assignment assignment, IReadOnlyList<Check> checks) =>
        [.. (assignment.Document["causes"]?.Items ?? []).Select(node => ReadRule(node, [.. checks]))];

    private static CauseRule ReadRule(RubricNode node, List<Check> checks)
    {
        node.Allow("id", "message", "hint", "checks", "says", "expect", "fails", "passes", "explains");
        var id = node.Required("id");
        if (!Id().IsMatch(id.Text) || checks.Exists(check => check.Id == id.Text))
        {
            throw id.Mistake($"'{id.Text}' must be made of letters, digits and -, and differ from every check's id.");
        }

        var rule = new CauseRule(id.Text, node["message"]?.Text, node["hint"]?.Text)
        {
            Checks = Find("checks"),
            Says = node["says"]?.Parse(ExpectationReader.Pattern),
            Facts = new ExpectationReader(_ => true, (place, why) => throw place.Mistake(why)).Read(node, "fact"),
            Fails = Find("fails"),
            Passes = Find("passes"),
            Explains = Find("explains"),
            Definition = $"{node}",
        };
        if (rule.Checks is [])
        {
            node.Allow("id", "hint", "explains");
        }
        else if (rule.Message is null)
        {
            node.Required("message");
        }

        return rule.Facts is [] || rule.Checks.All(check => check is BehaviourCheck { Test: ProbeTest })
            ? rule
            : throw node.Mistake("Only a check with 'probe' has facts for a cause to expect. Use 'says'.");

        // An item is an id, or the start of some ids up to a dot.
        List<Check> Find(string key) =>
        [
            .. (node[key]?.Items ?? []).SelectMany(item =>
                checks.FindAll(check => item.Text.EndsWith('.')
                    ? check.Id.StartsWith(item.Text, StringComparison.Ordinal)
                    : check.Id == item.Text) is [_, ..] found
                    ? found
                    : throw item.Mistake($"'{item.Text}' is no check's id, nor the start of one up to a dot.")),
        ];
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9-]*\z")]
    private static partial Regex Id();
}
