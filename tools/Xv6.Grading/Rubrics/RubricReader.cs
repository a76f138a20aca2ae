using System.Numerics;
using System.Text.RegularExpressions;
using Xv6.Grading.Assignments;
using Xv6.Grading.GuestTests;
using Xv6.Grading.Probes;
using Xv6.Grading.Yaml;

namespace Xv6.Grading.Rubrics;

/// <summary>
/// Reads the checks of a rubric.yaml, as docs/rubrics.md describes them. A mistake comes with its line.
/// </summary>
internal sealed partial class RubricReader(Assignment assignment)
{
    private const int LongestTimeLimit = 3600;

    /// <summary>The keys that have no bearing on how a check is judged.</summary>
    private static readonly string[] LabelKeys = ["id", "title", "points", "hidden"];

    private static readonly string[] SetupKeys =
    [
        "needs", "needsAny", "policies", "partial", "waivedIf", "cpus", "instructionNanoseconds", "timeLimit",
        "deviceInterrupts",
    ];

    private readonly ProbeLibrary probes = new(assignment);
    private readonly List<Check> checks = [];
    private readonly List<string> warnings = [];

    public static Rubric Read(Assignment assignment) => new RubricReader(assignment).ReadChecks();

    private static WarningCheck ReadWarnings(RubricNode node)
    {
        var terms = node.Allow("id", "title", "hidden", "policies", "warnings").Required("warnings");
        terms.Allow("each", "most");
        return new(terms.Required("each").Number(0.01m, 1000), terms.Required("most").Number(0.01m, 1000));
    }

    private static ManualCheck ReadManual(RubricNode node) =>
        node.Allow("id", "title", "points", "manual").Required("manual").Flag
            ? new(node.Required("points").Number(0, 1000))
            : throw node.Required("manual").Mistake("Write 'manual: true', or say how the grader is to judge it.");

    private static MachineSettings ReadSettings(RubricNode node, MachineSettings usual)
    {
        if (node["cpus"] is { } cpus && (node["schedule"] ?? node["shares"]) is not null)
        {
            throw cpus.Mistake("A schedule is judged on one CPU. Remove 'cpus'.");
        }

        if (node["deviceInterrupts"] is { } interrupts && node["steps"] is not null)
        {
            throw interrupts.Mistake("Steps use the console themselves. Remove 'deviceInterrupts'.");
        }

        return new(
            node["instructionNanoseconds"] is { } speed ? ReadShift(speed) : usual.Shift,
            node["timeLimit"] is { } limit ? TimeSpan.FromSeconds(limit.Whole(1, LongestTimeLimit)) : usual.TimeLimit,
            node["cpus"]?.Whole(1, 8) ?? usual.Cpus,
            node["deviceInterrupts"]?.Flag ?? usual.DeviceInterrupts);
    }

    private static int ReadShift(RubricNode nanoseconds) =>
        nanoseconds.Whole(1, 256) is var count && BitOperations.IsPow2(count)
            ? BitOperations.Log2((uint)count)
            : throw nanoseconds.Mistake("instructionNanoseconds must be a power of two.");

    private Rubric ReadChecks()
    {
        // In version 1, the top "policies" is the list for the checks that have none of their own.
        var root = assignment.Document;
        var usual = assignment.FormatVersion == 1
            ? ReadPolicies(root) ?? [assignment.Policies[0]]
            : assignment.Policies;
        foreach (var node in root.Required("checks").Items)
        {
            checks.Add(ReadCheck(node, usual));
        }

        return checks.Count > 0
            ? new Rubric(assignment, checks, probes, warnings)
            {
                Causes = CauseRuleReader.Read(assignment, checks),
                Diagnostics = [.. (root["diagnostics"]?.Items ?? []).SelectMany(ReadDiagnostic)],
            }
            : throw root.Required("checks").Mistake("There are no checks. Add one.");
    }

    private Check ReadCheck(RubricNode node, IReadOnlyList<Policy> usual)
    {
        var kind = node.Allow([.. LabelKeys, .. SetupKeys, .. GuestTestReader.Keys, "warnings", "manual"])
            .OneOf([.. GuestTestReader.Kinds, "warnings", "manual"]);
        var id = node.Required("id");
        if (!Id().IsMatch(id.Text) || checks.Exists(check => check.Id == id.Text))
        {
            throw id.Mistake($"'{id.Text}' must be unlike every other id, and made of letters, digits, dots, _ and -.");
        }

        var policies = ReadPolicies(node) ?? usual;
        var needs = ReadNeeds(node);
        string[] definition =
        [
            .. policies.Select(policy => policy.Definition),
            .. node.Entries.Where(entry => !LabelKeys.Contains(entry.Key.Text)).Select(entry => entry.ToString()),
            .. needs.Select(need => need.Definition),
        ];
        Check check = kind switch
        {
            "warnings" => ReadWarnings(node),
            "manual" => ReadManual(node),
            _ => ReadBehaviour(node, kind, policies),
        };
        return check with
        {
            Id = id.Text,
            Title = node.Required("title").Text,
            Hidden = node["hidden"]?.Flag ?? false,
            Needs = needs,
            NeedsAny = node["needsAny"] is not null,
            Policies = check is ManualCheck ? [] : policies,
            Definition = string.Join('\n', definition),
        };
    }

    private BehaviourCheck ReadBehaviour(RubricNode node, string kind, IReadOnlyList<Policy> policies)
    {
        var reader = new GuestTestReader(assignment, policies, probes, ReportUnfailable);
        var test = reader.Read(node, kind, [.. LabelKeys, .. SetupKeys]);
        return new(
            node.Required("points").Number(0, 1000),
            node["partial"]?.Flag ?? false,
            ReadSettings(node, test.DefaultSettings),
            test,
            [.. (node["waivedIf"]?.Items ?? []).Select(item => item.Choice(Enum.GetValues<Waiver>()))]);
    }

    private IEnumerable<BehaviourCheck> ReadDiagnostic(RubricNode node)
    {
        node.Allow("policies", "schedule", "instructionNanoseconds");
        return (ReadPolicies(node) ?? assignment.Policies).Select(policy =>
        {
            var scenario = new GuestTestReader(assignment, [policy], probes, ReportUnfailable).ReadScenario(node);
            var test = new ScheduleTest(scenario, [], null, []);
            return new BehaviourCheck(
                0, false, ReadSettings(node, test.DefaultSettings), test, [])
            { Policies = [policy] };
        });
    }

    /// <summary>
    /// What cannot fail gives marks away. Rubrics of version 1 were stored before that was looked for.
    /// </summary>
    private void ReportUnfailable(RubricNode place, string message)
    {
        var mistake = place.Mistake(message);
        if (assignment.FormatVersion > 1)
        {
            throw mistake;
        }

        warnings.Add(mistake.Message);
    }

    private List<Check> ReadNeeds(RubricNode node)
    {
        var list = node["needsAny"] is null ? node["needs"] : node[node.OneOf("needs", "needsAny")];
        return
        [
            .. (list?.Items ?? []).Select(need =>
                checks.Find(check => check.Id == need.Text && check is not ManualCheck)
                ?? throw need.Mistake(
                    $"No automatic check above this one has the id '{need.Text}'. Put what is needed first.")),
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

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9._-]*\z")]
    private static partial Regex Id();
}
