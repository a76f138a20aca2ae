using System.Globalization;
using System.Text.Json;
using Xv6.Hosting;
using YamlDotNet.RepresentationModel;

namespace Xv6.Grading.Yaml;

/// <summary>A value in a rubric, which knows its line and complains with it.</summary>
internal sealed class RubricNode(YamlNode node, string file, string name)
{
    public bool IsText => node is YamlScalarNode;

    public string Text =>
        node is YamlScalarNode { Value: { } text } ? text : throw Mistake($"{name} must be plain text.");

    public bool Flag =>
        bool.TryParse(Text, out var flag) ? flag : throw Mistake($"{name} must be true or false, not '{Text}'.");

    public IEnumerable<RubricNode> Items =>
        node is YamlSequenceNode list
            ? list.Select(item => new RubricNode(item, file, $"each item of {name}"))
            : throw Mistake($"{name} must be a list, such as [a, b].");

    public IEnumerable<(RubricNode Key, RubricNode Value)> Entries =>
        node is YamlMappingNode map
            ? map.Select(entry =>
                (new RubricNode(entry.Key, file, "a key"), new RubricNode(entry.Value, file, $"'{entry.Key}'")))
            : throw Mistake($"{name} must be made of 'key: value' pairs.");

    public RubricNode? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key).Value;

    public RubricNode Required(string key) => this[key] ?? throw Mistake($"'{key}' is missing here. Add it.");

    /// <summary>Refuses any other key, since a misspelt one would be ignored.</summary>
    public RubricNode Allow(params IReadOnlyList<string> keys) =>
        Entries.Select(entry => entry.Key).FirstOrDefault(key => !keys.Contains(key.Text)) is { } unknown
            ? throw unknown.Mistake($"'{unknown.Text}' means nothing here. Use one of: {string.Join(", ", keys)}.")
            : this;

    /// <summary>The one key that is present, of several that exclude each other.</summary>
    public string OneOf(params IReadOnlyList<string> keys) =>
        keys.Where(key => this[key] is not null).ToList() is [var only]
            ? only
            : throw Mistake($"Give exactly one of: {string.Join(", ", keys)}.");

    public decimal Number(decimal least, decimal most) =>
        decimal.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && number >= least
        && number <= most
            ? number
            : throw Mistake(
                $"{name} must be a number from {least} to {most}, with a point for decimals, not '{Text}'.");

    public int Whole(int least, int most) =>
        Number(least, most) is var number && decimal.IsInteger(number)
            ? (int)number
            : throw Mistake($"{name} must be a whole number.");

    /// <summary>One of some values of an enum, whose names a rubric writes as in "round-robin".</summary>
    public T Choice<T>(IReadOnlyList<T> choices)
        where T : struct, Enum
    {
        var names = choices.Select(choice => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString())).ToList();
        var index = names.FindIndex(choice => choice.Equals(Text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? choices[index]
            : throw Mistake($"'{Text}' is not one of: {string.Join(", ", names)}.");
    }

    /// <summary>Parses the text, and gives any complaint about it this line.</summary>
    public T Parse<T>(Func<string, T> parser)
    {
        var text = Text;
        try
        {
            return parser(text);
        }
        catch (Exception e) when (e is FormatException or ArgumentException or InputException or OverflowException)
        {
            throw Mistake(e.Message);
        }
    }

    public InputException Mistake(string message) => new($"{file}:{node.Start.Line}: {message}");

    /// <summary>The same text for the same content, whatever its layout and comments.</summary>
    public override string ToString() =>
        node switch
        {
            YamlSequenceNode => $"[{string.Join(',', Items)}]",
            YamlMappingNode => $"{{{string.Join(',', Entries)}}}",
            _ => $"{Text.Length}:{Text}",
        };
}
