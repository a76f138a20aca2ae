using System.Globalization;
using System.Text;
using DiffPlex;
using DiffPlex.Chunkers;
using DiffPlex.Model;
using Xv6.Course.Files;
using Xv6.Course.Patches;
using Xv6.Grading.Results;

namespace Xv6.Course.ClassGrading;

/// <summary>A tree's changes against its base, for people to read. They go into the results, so are bounded.</summary>
internal static class TreeDiff
{
    private const int ContextLines = 3;
    private const int MostLinesInFile = 10_000;
    private const int MostCharacters = 200_000;

    public static IReadOnlyList<FileDiff> Of(FileTree original, FileTree changed)
    {
        List<FileDiff> files = [];
        var room = MostCharacters;

        // Sources come first, so that a long log does not take their room.
        foreach (var path in original.Differences(changed).OrderByDescending(FileKinds.IsSource))
        {
            if (changed[path] is not { Content: var after })
            {
                files.Add(new FileDiff(path, ChangedFileKind.Removed));
                continue;
            }

            var before = original[path]?.Content ?? [];
            var diff = IsReadable(before) && IsReadable(after) ? Unified(Text(before), Text(after)) : null;
            diff = diff?.Length <= room ? diff : null;
            room -= diff?.Length ?? 0;
            var kind = original.Has(path) ? ChangedFileKind.Changed : ChangedFileKind.Added;
            files.Add(new FileDiff(path, kind) { Diff = diff });
        }

        return files;
    }

    private static bool IsReadable(ReadOnlySpan<byte> content) => content.Length <= MostCharacters
        && !TextNormalizer.IsBinary(content) && content.Count((byte)'\n') <= MostLinesInFile;

    /// <summary>Each line is decoded alone, so that one in a legacy code page leaves the others as they were.</summary>
    private static string Text(byte[] content) => string.Join(
        '\n', TextLines.Split(content).Select(line => TextLines.Decode(line).TrimEnd('\n').Replace('\r', ' ')));

    private static string Unified(string before, string after)
    {
        var diff = Differ.Instance.CreateDiffs(
            before, after, ignoreWhiteSpace: false, ignoreCase: false, LineChunker.Instance);
        var text = new StringBuilder();
        foreach (var hunk in Hunks(diff.DiffBlocks))
        {
            var start = Math.Max(0, hunk[0].DeleteStartA - ContextLines);
            var end = Math.Min(diff.PiecesOld.Count, End(hunk[^1]) + ContextLines);
            var newStart = start + hunk[0].InsertStartB - hunk[0].DeleteStartA;
            var growth = hunk.Sum(block => block.InsertCountB - block.DeleteCountA);
            text.Append(
                CultureInfo.InvariantCulture,
                $"@@ -{Range(start, end - start)} +{Range(newStart, end - start + growth)} @@\n");
            foreach (var block in hunk)
            {
                Append(' ', diff.PiecesOld, start, block.DeleteStartA);
                Append('-', diff.PiecesOld, block.DeleteStartA, End(block));
                Append('+', diff.PiecesNew, block.InsertStartB, block.InsertStartB + block.InsertCountB);
                start = End(block);
            }

            Append(' ', diff.PiecesOld, start, end);
        }

        return text.ToString();

        void Append(char sign, IReadOnlyList<string> lines, int from, int to)
        {
            for (var line = from; line < to; line++)
            {
                text.Append(sign).Append(lines[line]).Append('\n');
            }
        }

        static string Range(int start, int count) => $"{(count == 0 ? start : start + 1)},{count}";
    }

    /// <summary>Changes whose context would touch go into one hunk.</summary>
    private static List<List<DiffBlock>> Hunks(IEnumerable<DiffBlock> blocks)
    {
        List<List<DiffBlock>> hunks = [];
        foreach (var block in blocks)
        {
            if (hunks is [.., var last] && block.DeleteStartA - End(last[^1]) <= 2 * ContextLines)
            {
                last.Add(block);
            }
            else
            {
                hunks.Add([block]);
            }
        }

        return hunks;
    }

    private static int End(DiffBlock block) => block.DeleteStartA + block.DeleteCountA;
}
