using Xv6.Hosting;

namespace Xv6.Course.Patches;

/// <summary>
/// Applies hunks to a file's text. A hunk may have moved, but every line of its context must be there.
/// </summary>
/// <remarks>
/// git and GNU patch compare bytes, so they refuse context whose accented letters a shell has recoded; and the fuzz
/// with which GNU patch gets past that can put a hunk in the wrong place.
/// </remarks>
internal static class HunkMatcher
{
    private const int FarthestMove = 500;
    private const int LongestQuote = 100;

    public static byte[] Apply(byte[] content, IReadOnlyList<Hunk> hunks, string path, CancellationToken cancellation)
    {
        var lines = TextLines.Split(content);
        var keepsIndent =
            path.EndsWith("akefile", StringComparison.Ordinal) || path.EndsWith(".mk", StringComparison.Ordinal);
        var gists = new string?[lines.Count];
        List<string> result = [];
        var (next, moved) = (0, 0);
        foreach (var (index, hunk) in hunks.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var body = hunk.Lines();
            var before = Side(body, without: '+');
            var stated = hunk.OldCount == 0 ? hunk.OldStart : hunk.OldStart - 1;
            var start = Find(before, stated + moved) ?? throw Mismatch(index, hunk, body, stated + moved);
            moved = start - stated;
            result.AddRange(lines[next..start]);
            next = start;
            foreach (var (mark, text) in body)
            {
                if (mark != '-')
                {
                    result.Add(mark == '+' ? text : lines[next]);
                }

                next += mark == '+' ? 0 : 1;
            }
        }

        result.AddRange(lines[next..]);
        return TextLines.Join(result);

        int? Find(List<string> wanted, int expected)
        {
            var places = Enumerable.Range(0, (2 * FarthestMove) + 1)
                .Select(step => expected + (step % 2 == 0 ? -step / 2 : (step + 1) / 2))
                .Where(place => place >= next && place + wanted.Count <= lines.Count);
            var wantedGists = wanted.ConvertAll(line => Gist(line, keepsIndent));
            return places.Select(place => (int?)place).FirstOrDefault(
                place => FirstDifference(wanted, wantedGists, place!.Value) == wanted.Count);
        }

        int FirstDifference(List<string> wanted, List<string> wantedGists, int place)
        {
            var same = 0;
            while (same < wanted.Count && place + same < lines.Count
                && (gists[place + same] ??= Gist(lines[place + same], keepsIndent)) == wantedGists[same])
            {
                same++;
            }

            return same;
        }

        InputException Mismatch(int index, Hunk hunk, List<(char Mark, string Text)> body, int expected)
        {
            var (before, after) = (Side(body, without: '+'), Side(body, without: '-'));
            var place = Math.Max(expected, 0);
            var same = FirstDifference(before, before.ConvertAll(line => Gist(line, keepsIndent)), place);
            var reason = body.Exists(line => line.Mark == '+') && Find(after, expected) is not null
                ? "the base already has this change, so the patch may be reversed"
                : same == before.Count ? "it overlaps the hunk before it, or lies past the end of the file"
                : $"it expects line {place + same + 1} to be {Quote(before[same])}, but "
                    + (
                        place + same < lines.Count
                            ? $"the base has {Quote(lines[place + same])}"
                            : "the file is shorter");
            return new InputException(
                $"{path}: hunk {index + 1} ({hunk}) does not apply: {reason}. "
                + "Make the patch against the course's base.");
        }
    }

    private static List<string> Side(List<(char Mark, string Text)> body, char without) =>
        [.. body.Where(line => line.Mark != without).Select(line => line.Text)];

    /// <summary>
    /// What survives of a line when it is recoded or pasted: its ASCII, but for white space and the '?' that stands in
    /// for lost letters. In a Makefile a leading tab counts too, since a patch that has lost those cannot build.
    /// </summary>
    private static string Gist(string line, bool keepsIndent)
    {
        var gist = string.Concat(line.Where(c => c is > ' ' and < '\u007f' and not '?'));
        return keepsIndent && gist != "" && line[0] == '\t' ? '\t' + gist : gist;
    }

    private static string Quote(string line) =>
        $"\"{TextLines.Decode(line.Length > LongestQuote ? line[..LongestQuote] + "..." : line.TrimEnd('\n'))}\"";
}
