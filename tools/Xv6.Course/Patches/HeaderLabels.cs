namespace Xv6.Course.Patches;

/// <summary>Tells a missing file from an empty one, which most patches say only in the label after its name.</summary>
internal sealed class HeaderLabels(IReadOnlyList<FileChange> changes)
{
    /// <summary>"(working copy)" as this patch spells it: the label of every file that still has lines.</summary>
    private readonly HashSet<string> presentLabels =
    [
        "(working copy)",
        .. changes.Where(change => change.Hunks.Exists(hunk => hunk.NewCount > 0)).Select(change => change.NewLabel),
    ];

    /// <summary>Before 1.9, svn gave a deleted file no label of its own.</summary>
    private readonly bool isOldSubversion = changes.Any(change => IsRevisionZero(change.OldLabel));

    /// <summary>Whether a hunk at line 0 is a whole new file, and not an insertion without context.</summary>
    public static bool SayCreated(FileChange change) =>
        change.StartsFromNothing
        && (change.Creates || IsEpoch(change.OldLabel) || IsRevisionZero(change.OldLabel)
            || (change.OldLabel is ['(', ..] && !change.OldLabel.Any(char.IsAsciiDigit)));

    /// <summary>Whether a change that leaves no line in its file also deletes it.</summary>
    public bool SayDeleted(FileChange change) => change switch
    {
        { Deletes: true } => true,
        { HasGitLine: true } or { Hunks: [] } => false,
        { NewLabel: ['(', ..] } => isOldSubversion || !presentLabels.Contains(change.NewLabel),
        _ => IsEpoch(change.NewLabel),
    };

    private static bool IsRevisionZero(string label) => label.EndsWith(" 0)", StringComparison.Ordinal);

    /// <summary>diff -N dates a missing file at the epoch, in the student's time zone.</summary>
    private static bool IsEpoch(string label) =>
        label.Split(' ').Any(word => word is "1970-01-01" or "1969-12-31" or "1970" or "1969");
}
