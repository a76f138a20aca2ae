using System.Text;
using System.Text.RegularExpressions;
using Xv6.Hosting;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Xv6.Grading.Yaml;

/// <summary>Parses a rubric.yaml. A mistake in the YAML comes with its line.</summary>
internal static class RubricFile
{
    public const string Name = "rubric.yaml";

    /// <summary>A rubric's text with another value for one top-level key. Its comments and layout are kept.</summary>
    public static string WithValue(string rubric, string key, string value)
    {
        var entry = new Regex($@"^{Regex.Escape(key)} *:.*(\n[ \t]+\S.*)*", RegexOptions.Multiline);
        return entry.IsMatch(rubric)
            ? entry.Replace(rubric, $"{key}: {value}")
            : $"{rubric.TrimEnd()}\n\n{key}: {value}\n";
    }

    public static RubricNode Load(string file)
    {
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
}
