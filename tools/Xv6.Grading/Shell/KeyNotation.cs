using System.Globalization;
using System.Text.RegularExpressions;
using Xv6.Runner;

namespace Xv6.Grading.Shell;

/// <summary>Keys as a rubric writes them: text, with names such as &lt;left&gt; and &lt;backspace*3&gt;.</summary>
internal static partial class KeyNotation
{
    public static IReadOnlyList<Key> Parse(string text)
    {
        var keys = Token().Matches(text).SelectMany(KeysOf).ToList();
        return keys.Count > 0 && !keys.SkipLast(1).Contains(Key.Enter)
            ? keys
            : throw new FormatException("A step presses at least one key, and <enter> only as its last.");
    }

    private static IEnumerable<Key> KeysOf(Match token)
    {
        if (!token.Groups["name"].Success)
        {
            return Key.For(token.Value);
        }

        var count = token.Groups["count"] is { Success: true } digits
            ? int.Parse(digits.Value, CultureInfo.InvariantCulture)
            : 1;
        return Enumerable.Repeat(Named(token.Groups["name"].Value), count);
    }

    private static Key Named(string name) =>
        name switch
        {
            "left" => Key.Left,
            "right" => Key.Right,
            "up" => Key.Up,
            "down" => Key.Down,
            "backspace" => Key.Backspace,
            "enter" => Key.Enter,
            ['c', 't', 'r', 'l', '-', var letter] => Key.Control(letter),
            _ => throw new FormatException(
                $"There is no key <{name}>. Use left, right, up, down, backspace, enter or ctrl-X."),
        };

    [GeneratedRegex(@"<(?<name>[a-z-]+)(\*(?<count>\d{1,3}))?>|.")]
    private static partial Regex Token();
}
