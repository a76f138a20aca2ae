using System.Text.RegularExpressions;

namespace Xv6.Course.Patches;

/// <summary>Reads the lines of a section that are not hunks: git's extended header, and svn's properties.</summary>
internal static partial class ExtendedHeaders
{
    public static void Read(string line, FileChange change)
    {
        if (change.HasProperties)
        {
            ReadProperty(line, change);
        }
        else if (change.HasGitLine && !change.HasFileLines)
        {
            ReadGitLine(line, change);
        }

        // svn translates "Cannot display: file marked as a binary type", but not the line after it.
        change.IsBinary |= change is { HasIndexLine: true, HasFileLines: false }
            && line.StartsWith("svn:mime-type = ", StringComparison.Ordinal);
    }

    private static void ReadProperty(string line, FileChange change)
    {
        if (Property().Match(line) is { Success: true } property
            && !line.StartsWith("Deleted", StringComparison.Ordinal))
        {
            if (property.Groups[1].Value == "special")
            {
                change.IsLink = true;
            }
            else
            {
                change.Executable = true;
            }
        }
    }

    private static void ReadGitLine(string line, FileChange change)
    {
        if (Mode().Match(line) is { Success: true } match)
        {
            var kind = match.Groups[1].Value;
            var mode = Convert.ToInt32(match.Groups[2].Value, 8);
            change.Creates |= kind == "new file mode";
            change.Deletes |= kind == "deleted file mode";
            change.IsLink |= !change.Deletes && (mode & 0xF000) != 0x8000;
            if (kind is "new file mode" or "new mode")
            {
                change.Executable = ((UnixFileMode)mode).HasFlag(UnixFileMode.UserExecute);
            }
        }

        if (OldHash().Match(line) is { Success: true } hash)
        {
            change.OldHash = hash.Groups[1].Value;
        }

        change.Renames |= line.StartsWith("rename from ", StringComparison.Ordinal);
        change.Copies |= line.StartsWith("copy from ", StringComparison.Ordinal);
        change.IsBinary |= line == "GIT binary patch";

        // Only these lines tell where one name ends and the other begins when they differ and hold spaces.
        if (NewName().Match(line) is { Success: true } name && $"{change.OldPath} {change.NewPath}" is var both
            && HeaderNames.Parse(name.Groups[1].Value) is var target
            && both.EndsWith(target, StringComparison.Ordinal)
            && both[..^target.Length].LastIndexOf(' ') is > 0 and var space)
        {
            change.OldPath = both[..space];
            change.NewPath = both[(space + 1)..];
        }
    }

    [GeneratedRegex(@"^[^-+ ][^:]*: svn:(special|executable)$")]
    private static partial Regex Property();

    [GeneratedRegex(@"^(new file mode|deleted file mode|new mode|index \S+) ([0-7]{6})$")]
    private static partial Regex Mode();

    /// <summary>A new file's is all zeros.</summary>
    [GeneratedRegex(@"^index (?!0+\.)([0-9a-f]{4,64})\.\.")]
    private static partial Regex OldHash();

    [GeneratedRegex("^(?:rename|copy) to (.*)$")]
    private static partial Regex NewName();
}
