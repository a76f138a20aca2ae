using System.Text;

namespace Xv6.Course.Intake;

/// <summary>The different lines of a source, for telling whether one file is an edited copy of another.</summary>
/// <remarks>Editors reformat whole files, so white space is dropped, and so are lines as short as a brace.</remarks>
internal sealed class SourceLines(ReadOnlySpan<byte> content)
{
    private const int Shortest = 4;

    private readonly HashSet<string> lines =
    [
        .. Encoding.Latin1.GetString(content).Split('\n')
            .Select(line => string.Concat(line.Where(letter => !char.IsWhiteSpace(letter))))
            .Where(line => line.Length >= Shortest),
    ];

    public int Count => lines.Count;

    public int SharedWith(SourceLines other) => lines.Count(other.lines.Contains);

    /// <summary>How many lines only one of the two has.</summary>
    public int DistanceTo(SourceLines other) => Count + other.Count - (2 * SharedWith(other));

    /// <summary>Whether more than a quarter of the original's lines are here.</summary>
    public bool ComesFrom(SourceLines original) => SharedWith(original) * 4 > original.Count;
}
