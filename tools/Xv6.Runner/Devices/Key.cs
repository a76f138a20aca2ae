namespace Xv6.Runner;

/// <summary>A key, or a chord, on a PS/2 keyboard with a US layout.</summary>
public sealed class Key
{
    private const string Plain = "1234567890-=[];'`\\,./ \t\n\b";
    private const string Shifted = "!@#$%^&*()_+{}:\"~|<>?";

    // QEMU's names for the keys in Plain.
    private static readonly string[] Names = (
        "1 2 3 4 5 6 7 8 9 0 minus equal bracket_left bracket_right semicolon apostrophe grave_accent "
        + "backslash comma dot slash spc tab ret backspace"
    ).Split(' ');

    private Key(params string[] codes) => Codes = codes;

    /// <summary>The left arrow.</summary>
    public static Key Left { get; } = new("left");

    /// <summary>The right arrow.</summary>
    public static Key Right { get; } = new("right");

    /// <summary>The up arrow.</summary>
    public static Key Up { get; } = new("up");

    /// <summary>The down arrow.</summary>
    public static Key Down { get; } = new("down");

    /// <summary>Backspace.</summary>
    public static Key Backspace { get; } = Of('\b');

    /// <summary>Enter.</summary>
    public static Key Enter { get; } = Of('\n');

    internal IReadOnlyList<string> Codes { get; }

    /// <summary>The keys that type the text.</summary>
    public static IReadOnlyList<Key> For(string text) => [.. text.Select(Of)];

    /// <summary>A letter, with Ctrl held.</summary>
    public static Key Control(char letter) => new(["ctrl", .. Of(char.ToLowerInvariant(letter)).Codes]);

    private static Key Of(char character) =>
        character switch
        {
            >= 'a' and <= 'z' => new(character.ToString()),
            >= 'A' and <= 'Z' => new("shift", char.ToLowerInvariant(character).ToString()),
            _ when Plain.Contains(character) => new(Names[Plain.IndexOf(character)]),
            _ when Shifted.Contains(character) => new("shift", Names[Shifted.IndexOf(character)]),
            _ => throw new ArgumentException(
                $"A US keyboard has no key for U+{(int)character:X4}. Type it on the serial line."),
        };
}
