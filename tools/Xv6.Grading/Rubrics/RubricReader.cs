using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using Xv6.Grading.Trials;
using Xv6.Hosting;
using Xv6.Toolchain;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Xv6.Grading.Rubrics;

/// <summary>
/// Reads an assignment's rubric.yaml, as docs/rubrics.md describes it. Each mistake comes with its line.
/// </summary>
internal static partial class RubricReader
{
    private static readonly string[] Labels = ["id", "title", "points", "hidden"];
    private static readonly string[] Setup =
        ["needs", "needsAny", "policies", "partial", "cpus", "instructionNanoseconds", "timeLimit"];

    /// <param name="assignment">The assignment's folder.</param>
    public static Rubric Read(string assignment)
    {
        var file = Path.Combine(assignment, "rubric.yaml");
        var root = Load(file);
        var version = root.Required("formatVersion");
        if (version.Whole(1, int.MaxValue) > Rubric.FormatVersion)
        {
            throw version.Mistake(
                $"This rubric has format {version.Text}, and this xv6 reads up to {Rubric.FormatVersion}. Update the "
                    + "tool.");
        }

        root.Allow("formatVersion", "title", "policies", "checks");
        var probes = new ProbeLibrary(Path.GetFullPath(assignment));
        var policies = ReadPolicies(root) ?? [Policy.RoundRobin];
        var checks = new List<Check>();
        foreach (var node in root.Required("checks").Items)
        {
            checks.Add(ReadCheck(node, checks, policies, probes));
        }

        return checks.Count > 0
            ? new Rubric(root.Required("title").Text, checks, probes)
            : throw root.Required("checks").Mistake("There are no checks. Add one.");
    }

    private static RubricNode Load(string file)
    {
        if (!File.Exists(file))
        {
            throw new InputException($"There is no {file}. Give --assignment a folder that holds a rubric.yaml.");
        }

        var yaml = new YamlStream();
        var text = File.ReadAllText(file, Encoding.UTF8);
        if (text.AsSpan().IndexOfAny('\uFFFD', '\0') is >= 0 and var bad)
        {
            throw new InputException(
                $"{file}:{text.AsSpan(0, bad).Count('\n') + 1}: This is not UTF-8. Save the file as UTF-8.");
        }

        var parser = new Parser(new StringReader(text));
        try
        {
            yaml.Load(parser);
        }
        catch (Exception e) when (e is YamlException or InvalidOperationException or ArgumentException)
        {
            // For a tab, the parser names the line on which the mapping around it began.
            var tab = Array.FindIndex(text.Split('\n'), row => row.TrimStart(' ').StartsWith('\t'));
            var line = tab >= 0 && e.Message.Contains(" tab ")
                ? tab + 1
                : (e as YamlException)?.Start.Line ?? parser.Current?.Start.Line;
            throw new InputException($"{file}:{line}: This is not valid YAML. {e.Message}", e);
        }

        return yaml.Documents is [var document]
            ? new RubricNode(document.RootNode, file, "the rubric")
            : throw new InputException(
                $"{file}:1: A rubric is one YAML document, and this file has {yaml.Documents.Count}.");
    }

    private static Check ReadCheck(
        RubricNode node,
        List<Check> earlier,
        IReadOnlyList<Policy> usual,
        ProbeLibrary probes)
    {
        var kind = node.Allow([.. Labels, .. Setup, .. TrialReader.Keys, "warnings"])
            .OneOf([.. TrialReader.Kinds, "warnings"]);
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
                string.Join('\n', [string.Join(' ', policies), .. terms, .. needs.Select(need => need.Definition)]),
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
        var trial = TrialReader.Read(node, kind, [.. Labels, .. Setup], probes);
        var (points, partial) = (node.Required("points").Number(0, 1000), node["partial"]?.Flag ?? false);
        return new(points, partial, ReadConditions(node, trial.Usual), trial);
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

    private static List<Policy>? ReadPolicies(RubricNode node) =>
        node["policies"] is not { } list ? null
        : list.Items.Any() ? [.. list.Items.Select(item => item.Parse(ParsePolicy)).Distinct()]
        : throw list.Mistake("Name at least one policy.");

    private static Policy ParsePolicy(string text) =>
        text.Equals(Policy.Default.Flag, StringComparison.OrdinalIgnoreCase) ? Policy.Default : Policy.Parse(text);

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
