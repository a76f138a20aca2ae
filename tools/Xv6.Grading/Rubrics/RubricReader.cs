using System.Numerics;
using System.Text.RegularExpressions;
using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Probes;
using Xv6.Grading.Yaml;

namespace Xv6.Grading.Rubrics;

/// <summary>
/// Reads an assignment's rubric.yaml, as docs/rubrics.md describes it. Each mistake comes with its line.
/// </summary>
internal sealed partial class RubricReader(Assignment assignment)
{
    private static readonly string[] Labels = ["id", "title", "points", "hidden"];
    private static readonly string[] Setup =
        ["needs", "needsAny", "policies", "partial", "cpus", "instructionNanoseconds", "timeLimit"];

    private readonly ProbeLibrary probes = new(assignment);
    private readonly List<Check> earlier = [];

    public static Rubric Read(Assignment assignment) => new RubricReader(assignment).ReadChecks();

    private Rubric ReadChecks()
    {
        var root = assignment.Document;

        // In version 1, the top "policies" is the list for checks that have none.
        var usual = assignment.FormatVersion == 1 ? ReadPolicies(root) ?? [assignment.Policies[0]] : assignment.Policies;
        foreach (var node in root.Required("checks").Items)
        {
            earlier.Add(ReadCheck(node, usual));
        }

        return earlier.Count > 0
            ? new Rubric(assignment, earlier, probes)
            : throw root.Required("checks").Mistake("There are no checks. Add one.");
    }

    private Check ReadCheck(RubricNode node, IReadOnlyList<Policy> usual)
    {
        var kind = node.Allow([.. Labels, .. Setup, .. GuestTestReader.Keys, "warnings"])
            .OneOf([.. GuestTestReader.Kinds, "warnings"]);
        var id = node.Required("id");
        if (!Id().IsMatch(id.Text) || earlier.Exists(check => check.Id == id.Text))
        {
            throw id.Mistake($"'{id.Text}' must be unlike every other id, and made of letters, digits, dots, _ and -.");
        }

        var (policies, needs) = (ReadPolicies(node) ?? usual, ReadNeeds(node, earlier));
        var terms = node.Entries.Where(entry => !Labels.Contains(entry.Key.Text)).Select(entry => entry.ToString());
        Check check = kind == "warnings" ? ReadWarnings(node) : ReadBehaviour(node, kind, probes);
        return check with
        {
            Id = id.Text,
            Title = node.Required("title").Text,
            Hidden = node["hidden"]?.Flag ?? false,
            Needs = needs,
            NeedsAny = node["needsAny"] is not null,
            Policies = policies,
            Definition =
                string.Join('\n', [string.Join(' ', policies.Select(policy => policy.Definition)), .. terms, .. needs.Select(need => need.Definition)]),
        };
    }

    private static WarningCheck ReadWarnings(RubricNode node)
    {
        var terms = node.Allow("id", "title", "hidden", "policies", "warnings").Required("warnings");
        terms.Allow("each", "most");
        return new(terms.Required("each").Number(0.01m, 1000), terms.Required("most").Number(0.01m, 1000));
    }

    private static BehaviourCheck ReadBehaviour(RubricNode node, string kind, ProbeLibrary probes)
    {
        var test = GuestTestReader.Read(node, kind, [.. Labels, .. Setup], probes);
        var (points, partial) = (node.Required("points").Number(0, 1000), node["partial"]?.Flag ?? false);
        return new(points, partial, ReadConditions(node, test.Usual), test);
    }

    private static List<Check> ReadNeeds(RubricNode node, List<Check> earlier)
    {
        var list = node["needsAny"] is null ? node["needs"] : node[node.OneOf("needs", "needsAny")];
        return
        [
            .. (list?.Items ?? []).Select(need =>
                earlier.Find(check => check.Id == need.Text)
                ?? throw need.Mistake($"No check above this one has the id '{need.Text}'. Put what is needed first.")),
        ];
    }

    private List<Policy>? ReadPolicies(RubricNode node) =>
        node["policies"] is not { } list ? null
        : list.Items.Any() ? [.. list.Items.Select(item => item.Parse(ParsePolicy)).Distinct()]
        : throw list.Mistake("Name at least one policy.");

    private Policy ParsePolicy(string text) =>
        text.Equals(Policy.Unspecified.Name, StringComparison.OrdinalIgnoreCase)
            ? assignment.Policies[0].AsDefault()
            : assignment.FindPolicy(text);

    private static Conditions ReadConditions(RubricNode node, Conditions usual)
    {
        if (node["cpus"] is { } cpus && node["schedule"] is not null)
        {
            throw cpus.Mistake("A schedule is judged on one CPU. Remove 'cpus'.");
        }

        var speed = node["instructionNanoseconds"];
        return usual with
        {
            Cpus = node["cpus"]?.Whole(1, 8) ?? usual.Cpus,
            TimeLimit = node["timeLimit"] is { } limit ? TimeSpan.FromSeconds(limit.Whole(1, 600)) : usual.TimeLimit,
            Shift =
                speed is null ? usual.Shift
                : BitOperations.IsPow2(speed.Whole(1, 256)) ? BitOperations.Log2((uint)speed.Whole(1, 256))
                : throw speed.Mistake("instructionNanoseconds must be a power of two."),
        };
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9._-]*\z")]
    private static partial Regex Id();
}
