namespace Xv6.Runner.Devices;

/// <summary>A key going down or coming up. The code is QEMU's name for it.</summary>
internal readonly record struct KeyEvent(string Code, bool IsDown)
{
    /// <summary>The events that press keys and chords in turn.</summary>
    /// <param name="keys">In order.</param>
    /// <param name="releasesAll">
    /// If not, a key that repeats is held down, and a letter or digit is released only if it is the last of several.
    /// </param>
    public static IEnumerable<KeyEvent> For(IReadOnlyList<Key> keys, bool releasesAll) =>
        keys.SelectMany((key, index) =>
    {
        var staysDown = !releasesAll && index + 1 < keys.Count && MayOverlap(key, keys[index + 1]);
        var released = staysDown ? [] : key.Codes.Reverse();
        return key.Codes.Select(code => new KeyEvent(code, IsDown: true))
            .Concat(released.Select(code => new KeyEvent(code, IsDown: false)));
    });

    private static bool MayOverlap(Key key, Key next) =>
        key.Codes is [var code] && next.Codes is [var nextCode]
        && (code == nextCode || (code.Length == 1 && nextCode.Length == 1));
}
