using Xv6.Grading.Rubrics;
using Xv6.Grading.Yaml;
using Xv6.Toolchain.Targets;
using YamlDotNet.RepresentationModel;

namespace Xv6.Course.Packaging;

/// <summary>Writes a rubric as students may see it: without its solution, its hidden checks and their causes.</summary>
/// <remarks>
/// It is built anew from the parsed YAML, with each alias written out. So no comment and no anchor's name survives,
/// and a visible check keeps whatever it took from a hidden one. Keys that are not dealt with here stay as they are.
/// </remarks>
internal static class VisibleRubric
{
    /// <param name="rubric">The whole rubric.</param>
    /// <param name="handout">The folder, beside the rubric, that will hold the handout with its task sheet.</param>
    /// <param name="target">That handout's architecture.</param>
    public static string Text(Rubric rubric, string handout, Target target)
    {
        var yaml = new YamlStream();
        yaml.Load(new StringReader(File.ReadAllText(Path.Combine(rubric.Assignment.Folder, RubricFile.Name))));
        var root = (YamlMappingNode)Copy(yaml.Documents[0].RootNode);
        var checks = ((YamlSequenceNode)root["checks"]).Cast<YamlMappingNode>().Zip(rubric.Checks)
            .Where(pair => !pair.Second.Hidden).Select(pair => WithVisibleNeeds(pair.First, pair.Second));
        root.Children["checks"] = new YamlSequenceNode(checks);
        if (rubric.Causes.Count > 0)
        {
            var causes = ((YamlSequenceNode)root["causes"]).Cast<YamlMappingNode>().Zip(rubric.Causes)
                .Where(pair => !pair.Second.Checks.Concat(pair.Second.Fails).Concat(pair.Second.Passes).Any(IsHidden));
            root.Children["causes"] = new YamlSequenceNode(
                causes.Select(pair => WithVisibleChecks(pair.First, pair.Second)));
        }

        root.Children["handout"] = handout;
        root.Children["architectures"] = new YamlSequenceNode(new YamlScalarNode(target.Id));
        root.Children.Remove("solution");
        root.Children.Remove("sheet");

        using var text = new StringWriter();
        new YamlStream(new YamlDocument(root)).Save(text, assignAnchors: false);
        return text.ToString();
    }

    private static YamlNode Copy(YamlNode node) => node switch
    {
        YamlMappingNode map =>
            new YamlMappingNode(map.Select(entry => KeyValuePair.Create(Copy(entry.Key), Copy(entry.Value)))),
        YamlSequenceNode list => new YamlSequenceNode(list.Select(Copy)),
        _ => new YamlScalarNode(((YamlScalarNode)node).Value) { Style = ((YamlScalarNode)node).Style },
    };

    private static bool IsHidden(Check check) => check.Hidden;

    private static YamlMappingNode WithVisibleChecks(YamlMappingNode node, CauseRule rule)
    {
        var ids = rule.Explains.Where(check => !check.Hidden).Select(check => new YamlScalarNode(check.Id));
        node.Children["explains"] = new YamlSequenceNode(ids);
        return node;
    }

    private static YamlMappingNode WithVisibleNeeds(YamlMappingNode node, Check check)
    {
        var key = check.NeedsAny ? "needsAny" : "needs";
        if (VisibleNeeds(check).Distinct().ToList() is [_, ..] ids)
        {
            node.Children[key] = new YamlSequenceNode(ids.Select(id => new YamlScalarNode(id)));
        }
        else
        {
            node.Children.Remove(key);
        }

        return node;
    }

    /// <summary>A hidden check is taken to pass, if all that it needs does.</summary>
    private static IEnumerable<string> VisibleNeeds(Check check) =>
        check.NeedsAny && check.Needs.Any(need => need.Hidden)
            ? []
            : check.Needs.SelectMany(need => !need.Hidden ? [need.Id] : need.NeedsAny ? [] : VisibleNeeds(need));
}
