using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Patches;

/// <summary>
/// Reads the unified diffs of svn, git and diff, in any language, out of whatever text is round them.
/// </summary>
internal sealed partial class PatchReader
{
    private readonly List<FileChange> changes = [];
    private LineCursor cursor;
    private int commit;
    private int hunks;
    private bool isQuotedPrintable;
    private bool hasTabs;
    private string? baseId;

    private FileChange? Current => changes.Count > 0 && changes[^1].Commit == commit ? changes[^1] : null;

    /// <summary>The current section, as long as more of its header may follow.</summary>
    private FileChange? OpenSection => Current is { HasFileLines: false, HasProperties: false } change ? change : null;

    /// <summary>Reads one patch, or several that are to be applied in turn.</summary>
    /// <exception cref="InputException">One is damaged, or they hold no change at all.</exception>
    public static Patch Read(IReadOnlyList<byte[]> patches)
    {
        var reader = new PatchReader();
        foreach (var patch in patches)
        {
            UnsupportedFormats.RefuseMixedEncodings(patch);
            reader.commit++;
            var text = PastedText.Clean(TextNormalizer.WithUnixLineEnds(TextNormalizer.ToUtf8(patch)));
            reader.cursor = new LineCursor(text);
            reader.hasTabs = text.Contains((byte)'\t');
            while (!reader.cursor.AtEnd)
            {
                reader.ReadNext();
            }
        }

        // svn writes a section without a name for the root's own properties.
        var changes = reader.changes.FindAll(change => change.Path != "");
        if (changes.Count == 0)
        {
            throw new InputException(patches.All(patch => TextNormalizer.Normalize(patch).All(b => b <= ' '))
                ? "The file is empty, so it would change nothing. Make the patch with xv6 submit, or run svn diff or "
                    + "git diff in the tree's root, against the revision that you started from."
                : "The file holds no unified diff, so it would change nothing. Make it with svn diff or git diff.");
        }

        return new Patch(changes, reader.baseId);
    }

    private void ReadNext()
    {
        if (Hunk.FromHeader(cursor.Line) is { } header)
        {
            throw new InputException(
                $"{Current?.Path ?? "The patch"}: the hunk {header} on line {cursor.Number} of the patch is cut off "
                + "from its file's header. Make the patch again, and do not edit it or paste it into a message.");
        }

        if (cursor.AtFileLines)
        {
            ReadFileLines();
            return;
        }

        UnsupportedFormats.RefuseHunk(cursor);
        ReadHeaderLine(cursor.Line);
        cursor = cursor.Next;
    }

    private void ReadHeaderLine(string line)
    {
        if (After("Index: ") is { } index && cursor.Next.StartsWith("====="))
        {
            var deleted = index.EndsWith(" (deleted)", StringComparison.Ordinal);
            var added = index.EndsWith(" (added)", StringComparison.Ordinal);
            var change = Begin(HeaderNames.Parse(deleted || added ? index[..index.LastIndexOf(' ')] : index));
            change.HasIndexLine = true;
            change.Deletes = deleted;
            change.HowToInclude = added ? "run svn diff without --no-diff-added" : null;
        }
        else if (After(Patch.BaseHeader) is { } id && id.Trim() is { Length: > 0 and <= 64 } stated)
        {
            baseId ??= stated;
        }
        else if (After("diff --git ") is { } names)
        {
            var change = OpenSection is { HasIndexLine: true, HasGitLine: false } indexed ? indexed : Begin(null);
            (change.OldPath, change.NewPath) = HeaderNames.Pair(names, " ");
            change.HasGitLine = true;
        }
        else if (BinaryNotice().Match(line) is { Success: true } notice)
        {
            var change = OpenSection is { HasGitLine: true, IsBinary: false } git ? git : Begin(null);
            change.NewPath ??= HeaderNames.Pair(notice.Groups[1].Value, " and ").New;
            change.IsBinary = true;
        }
        else if (OnlyIn().Match(line) is { Success: true } only)
        {
            Begin(HeaderNames.Parse($"{only.Groups[1]}/{only.Groups[2]}")).HowToInclude =
                "give diff -N, or svn add or git add the file before svn diff or git diff";
        }
        else if (Untracked().Match(line) is { Success: true } untracked)
        {
            Begin(HeaderNames.Parse(untracked.Groups["path"].Value)).HowToInclude =
                untracked.Groups["git"].Success ? "git add it" : "svn add it";
        }
        else if (After("Content-Transfer-Encoding: ") is { } encoding)
        {
            isQuotedPrintable = encoding.StartsWith("quoted-printable", StringComparison.OrdinalIgnoreCase);
        }
        else if (NewCommit().IsMatch(line))
        {
            commit++;
        }
        else if (cursor.Next.StartsWith("__________") && line.Split(": ", 2) is [_, var name] && Current is { } last)
        {
            // "Property changes on: NAME", which older versions of svn write without an Index line.
            var path = HeaderNames.Parse(name);
            (last.HasIndexLine && last.Path.EndsWith(path, StringComparison.Ordinal) && path != "" ? last : Begin(path))
                .HasProperties = true;
        }
        else if (Current is { } change)
        {
            ExtendedHeaders.Read(line, change);
        }

        string? After(string prefix) =>
            line.StartsWith(prefix, StringComparison.Ordinal) ? line[prefix.Length..] : null;
    }

    private void ReadFileLines()
    {
        if (isQuotedPrintable)
        {
            throw new InputException(
                "The patch is inside a mail message, which has recoded it. Hand in the patch's own file.");
        }

        var (oldPath, oldLabel) = HeaderNames.WithLabel(cursor.Line[4..]);
        var (newPath, newLabel) = HeaderNames.WithLabel(cursor.Next.Line[4..]);
        cursor = cursor.Next.Next;

        var name = TreePath.Name(newPath ?? oldPath ?? "");
        var change = OpenSection is { IsBinary: false, IsOnlyNamed: false } open
            && (TreePath.Name(open.Path) == name || open.Path == "" || open.HasIndexLine) ? open : Begin(null);
        if (!change.HasGitLine)
        {
            change.OldPath = oldPath;
            change.NewPath = newPath;
        }

        change.OldLabel = oldLabel;
        change.NewLabel = newLabel;
        change.HasFileLines = true;
        change.Creates |= oldPath is null;
        change.Deletes |= newPath is null;
        while (Hunk.FromHeader(SkipEmptyLines().Line) is { } header)
        {
            UploadLimits.RequireCount(++hunks, UploadLimits.PatchHunks, "hunks in the patch");
            change.Hunks.Add(HunkReader.Read(header, change, ref cursor));
        }

        if (cursor.StartsWith("@@") || (change.Hunks.Count == 0 && cursor.AtEnd && !change.HasIndexLine))
        {
            throw new InputException(
                $"{change.Path}: hunk {change.Hunks.Count + 1} has no valid header on line {cursor.Number} of the "
                + "patch. Make the patch again, and do not edit it.");
        }
    }

    private LineCursor SkipEmptyLines()
    {
        while (!cursor.AtEnd && cursor.Line.Trim(' ', '\t') == "")
        {
            cursor = cursor.Next;
        }

        return cursor;
    }

    private FileChange Begin(string? path)
    {
        UploadLimits.RequireCount(changes.Count + 1, UploadLimits.UploadFiles, "files in the patch");
        changes.Add(new FileChange { Commit = commit, OldPath = path, NewPath = path, MayHaveLostTabs = !hasTabs });
        return changes[^1];
    }

    [GeneratedRegex("^Binary files (.*) differ$")]
    private static partial Regex BinaryNotice();

    [GeneratedRegex("^Only in (.*?): (.*)$")]
    private static partial Regex OnlyIn();

    /// <summary>A line of svn status or git status --short, for a file that version control does not know.</summary>
    [GeneratedRegex(@"^((?<git>\?\? )|\? {4,})(?<path>\S.*)$")]
    private static partial Regex Untracked();

    [GeneratedRegex("^(From|commit) [0-9a-f]{40}")]
    private static partial Regex NewCommit();
}
