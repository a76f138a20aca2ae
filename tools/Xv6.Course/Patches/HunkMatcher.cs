using Xv6.Course.Files;

namespace Xv6.Course.Patches;

/// <summary>What became of a file's hunks.</summary>
/// <param name="Content">The file with every hunk that applies.</param>
/// <param name="Moved">How many hunks were found at another line than they state.</param>
/// <param name="Mismatches">Why each of the others does not apply.</param>
/// <param name="RestoredTabs">Whether a makefile's recipes were given back the tabs that the patch had lost.</param>
internal sealed record PatchedFile(byte[] Content, int Moved, IReadOnlyList<string> Mismatches, bool RestoredTabs);

/// <summary>
/// Applies hunks to a file's text. A hunk may have moved, but every line of its context must be there.
/// </summary>
/// <remarks>
/// git and GNU patch compare bytes, so they refuse context whose accented letters a shell has recoded; and the fuzz
/// with which GNU patch gets past that can put a hunk in the wrong place. Here lines are compared by what survives
/// recoding and pasting, and the result keeps the base's own version of each line of context.
/// </remarks>
internal sealed class HunkMatcher
{
    private const int FarthestMove = 500;
    private const int LongestQuote = 100;
    private const int MostMismatches = 20;

    private readonly List<string> lines;
    private readonly string?[] keys;
    private readonly List<string> result = [];
    private readonly MakefileTabs tabs = new();

    /// <summary>The first line that no hunk has passed.</summary>
    private int next;

    private HunkMatcher(byte[] content)
    {
        lines = TextLines.Split(content);
        keys = new string?[lines.Count];
    }

    public static PatchedFile Apply(byte[] content, FileChange change, string path, CancellationToken cancellation) =>
        new HunkMatcher(content).Apply(change, path, cancellation);

    private PatchedFile Apply(FileChange change, string path, CancellationToken cancellation)
    {
        List<string> mismatches = [];
        var offset = 0;
        var moved = 0;
        foreach (var (index, hunk) in change.Hunks.Index().TakeWhile(_ => mismatches.Count < MostMismatches))
        {
            cancellation.ThrowIfCancellationRequested();
            var body = hunk.Lines();
            var stated = hunk.OldCount == 0 ? hunk.OldStart : hunk.OldStart - 1;
            if (Find(Side(body, without: '+'), stated + offset) is { } start)
            {
                offset = start - stated;
                moved += offset == 0 ? 0 : 1;
                ApplyAt(start, body);
            }
            else
            {
                mismatches.Add(
                    $"{path}: hunk {index + 1} ({hunk}) does not apply: {Explain(body, stated + offset)}. "
                    + "Make the patch against the course's base.");
            }
        }

        result.AddRange(lines[next..]);
        var restoredTabs = FileKinds.IsMakefile(path) && tabs.Restore(result, change.MayHaveLostTabs);
        return new PatchedFile(TextLines.Join(result), moved, mismatches, restoredTabs);
    }

    private void ApplyAt(int start, List<(char Mark, string Text)> body)
    {
        result.AddRange(lines[next..start]);
        next = start;
        foreach (var (mark, text) in body)
        {
            if (mark == '+')
            {
                tabs.NoteAddedLine(result.Count);
                result.Add(text);
                continue;
            }

            tabs.Compare(inBase: lines[next], inPatch: text);
            if (mark == ' ')
            {
                result.Add(lines[next]);
            }

            next++;
        }
    }

    /// <summary>Where the lines are, as near as possible to where they are expected.</summary>
    private int? Find(List<string> wanted, int expected)
    {
        var wantedKeys = wanted.ConvertAll(Key);
        return Enumerable.Range(0, (2 * FarthestMove) + 1)
            .Select(step => expected + (step % 2 == 0 ? -step / 2 : (step + 1) / 2))
            .Where(place => place >= next && place + wanted.Count <= lines.Count)
            .Where(place => MatchingLines(wantedKeys, place) == wanted.Count)
            .Select(place => (int?)place)
            .FirstOrDefault();
    }

    private int MatchingLines(List<string> wantedKeys, int place)
    {
        var same = 0;
        while (same < wantedKeys.Count && place + same < lines.Count
            && (keys[place + same] ??= Key(lines[place + same])) == wantedKeys[same])
        {
            same++;
        }

        return same;
    }

    private string Explain(List<(char Mark, string Text)> body, int expected)
    {
        if (body.Exists(line => line.Mark == '+') && Find(Side(body, without: '-'), expected) is not null)
        {
            return "the base already has this change, so this part of the patch may be reversed";
        }

        var before = Side(body, without: '+');
        var place = Math.Max(expected, 0);
        var same = MatchingLines(before.ConvertAll(Key), place);
        if (same == before.Count)
        {
            return "it overlaps the hunk before it, or lies past the end of the file";
        }

        var found = place + same < lines.Count ? $"the base has {Quote(lines[place + same])}" : "the file is shorter";
        return $"it expects line {place + same + 1} to be {Quote(before[same])}, but {found}";
    }

    private static List<string> Side(List<(char Mark, string Text)> body, char without) =>
        [.. body.Where(line => line.Mark != without).Select(line => line.Text)];

    /// <summary>
    /// What lines are compared by: their ASCII, without white space and the '?' that replaces a lost letter.
    /// </summary>
    private static string Key(string line) => string.Concat(line.Where(c => c is > ' ' and < '\u007f' and not '?'));

    private static string Quote(string line) =>
        $"\"{TextLines.Decode(line.Length > LongestQuote ? line[..LongestQuote] + "..." : line.TrimEnd('\n'))}\"";
}
