using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using Xv6.Grading.Assignments;
using Xv6.Hosting;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Xv6.Grading.Tests.Rubrics;

/// <summary>Holds the published schema to the reader. JSON is YAML, so both are given the same documents.</summary>
public sealed partial class SchemaTests
{
    private static readonly string SchemaText = File.ReadAllText(InRepository("assignments/common/rubric.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(SchemaText);
    private static readonly JsonNode Sample = ToJson(SampleRubric.Stored(2));

    [Fact]
    public void Every_bundled_rubric_and_the_stored_sample_are_valid()
    {
        var bundled = AssignmentFolders.BundledNames
            .Select(name => File.ReadAllText(InRepository($"assignments/{name}/rubric.yaml")));

        Assert.All(bundled.Select(ToJson).Append(Sample), rubric => Assert.True(IsValid(rubric), $"{rubric["title"]}"));
    }

    [Fact]
    public void Both_refuse_an_unknown_key_anywhere_and_know_the_same_keys()
    {
        var known = new HashSet<string>();
        foreach (var changed in Changes(node => node is JsonObject, node => node["unknown"] = new JsonArray()))
        {
            Assert.False(IsValid(changed));
            known.UnionWith(Offered(Complaint(changed)!));
        }

        var declared = Nodes(JsonNode.Parse(SchemaText)!).OfType<JsonObject>()
            .SelectMany(node => (node["properties"] as JsonObject ?? []).Select(property => property.Key));
        Assert.Equal(declared.Distinct().Order(), known.Order());
    }

    [Fact]
    public void Both_know_the_same_choices()
    {
        var changes = Changes(node => node is JsonValue && node.GetPath().Split('.')[^1] is "model" or "from" or "watch"
            or "rules[0]" or "waivedIf[0]" or "architectures[0]" or "demotion" or "onWaking" or "afterBlocking"
            or "belowMin" or "best" or "sleeper" or "ties[0]" or "chargedAt[0]",
            node => node.ReplaceWith("unknown"));

        var offered = changes.SelectMany(changed => Offered(Complaint(changed)!));

        var declared = Nodes(JsonNode.Parse(SchemaText)!).OfType<JsonObject>()
            .SelectMany(node => node["enum"] as JsonArray ?? [])
            .Where(choice => choice!.GetValueKind() == JsonValueKind.String);
        Assert.Equal(declared.Select(choice => $"{choice}").Distinct().Order(), offered.Distinct().Order());
    }

    [Fact]
    public void Both_require_the_same_keys_and_have_the_same_limits()
    {
        var withoutKey = Changes(
            node => node.Parent is JsonObject, node => node.Parent!.AsObject().Remove(node.GetPropertyName()));
        var outOfRange = Changes(
            node => node.GetValueKind() == JsonValueKind.Number, node => node.ReplaceWith(100_000));

        Assert.All(withoutKey.Concat(outOfRange), changed =>
        {
            // The reader also checks what one part says of another, which no schema can.
            var complaint = Complaint(changed);
            Assert.True(
                IsValid(changed) ? !ShapeComplaint().IsMatch(complaint ?? "") : complaint is not null, complaint);
        });
    }

    private static bool IsValid(JsonNode rubric) => Schema.Evaluate(JsonSerializer.SerializeToElement(rubric)).IsValid;

    private static string? Complaint(JsonNode rubric) =>
        Record.Exception(() => SampleRubric.Read(rubric.ToJsonString())) is { } failure
            ? Assert.IsType<InputException>(failure).Message
            : null;

    private static string[] Offered(string complaint) =>
        complaint.Split(" one of: ") is [_, var list] ? list.TrimEnd('.').Split(", ") : [];

    /// <summary>Copies of the sample, in each of which one node has been changed.</summary>
    private static IEnumerable<JsonNode> Changes(Func<JsonNode, bool> wanted, Action<JsonNode> change) =>
        Nodes(Sample).Index().Where(node => wanted(node.Item)).Select(node =>
        {
            var copy = Sample.DeepClone();
            change(Nodes(copy).ElementAt(node.Index));
            return copy;
        });

    private static IEnumerable<JsonNode> Nodes(JsonNode node) => node switch
    {
        JsonObject map => map.SelectMany(entry => Nodes(entry.Value!)).Prepend(node),
        JsonArray list => list.SelectMany(item => Nodes(item!)).Prepend(node),
        _ => [node],
    };

    private static JsonNode ToJson(string text)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(text));
        return Convert(yaml.Documents[0].RootNode);

        static JsonNode Convert(YamlNode node) => node switch
        {
            YamlMappingNode map => new JsonObject(
                map.Select(entry => KeyValuePair.Create($"{entry.Key}", (JsonNode?)Convert(entry.Value)))),
            YamlSequenceNode list => new JsonArray([.. list.Select(Convert)]),
            YamlScalarNode { Style: ScalarStyle.Plain, Value: "true" or "false" } flag => flag.Value == "true",
            YamlScalarNode { Style: ScalarStyle.Plain } plain
                when decimal.TryParse(plain.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) =>
                    number,
            _ => $"{node}",
        };
    }

    [GeneratedRegex("is missing here|exactly one of|must be a number")]
    private static partial Regex ShapeComplaint();
}
