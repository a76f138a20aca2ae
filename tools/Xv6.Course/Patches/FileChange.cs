namespace Xv6.Course.Patches;

/// <summary>
/// What one section of a patch says about one file. Paths are tidy, and keep whatever prefix they had.
/// </summary>
internal sealed record FileChange
{
    /// <summary>
    /// Which commit of a series it belongs to. Renames and copies start from the files before that commit.
    /// </summary>
    public required int Commit { get; init; }

    public string? OldPath { get; set; }

    public string? NewPath { get; set; }

    public string Path => NewPath ?? OldPath ?? "";

    /// <summary>What follows the name on the "---" line: a date, or svn's revision in the student's language.</summary>
    public string OldLabel { get; set; } = "";

    public string NewLabel { get; set; } = "";

    /// <summary>The start of git's hash of the file before the change, if the patch gives it.</summary>
    public string? OldHash { get; set; }

    /// <summary>The whole patch has no tab, so any that it had have become spaces.</summary>
    public bool MayHaveLostTabs { get; init; }

    public bool HasIndexLine { get; set; }

    public bool HasGitLine { get; set; }

    public bool HasFileLines { get; set; }

    public bool HasProperties { get; set; }

    public bool Creates { get; set; }

    public bool Deletes { get; set; }

    public bool Renames { get; set; }

    public bool Copies { get; set; }

    /// <summary>The patch says that the file differs, and does not say how in text.</summary>
    public bool IsBinary { get; set; }

    /// <summary>What to do so that the patch carries the file, if it names the file and leaves its text out.</summary>
    public string? HowToInclude { get; set; }

    public bool IsOnlyNamed => HowToInclude is not null;

    public bool IsLink { get; set; }

    public bool? Executable { get; set; }

    public List<Hunk> Hunks { get; private init; } = [];

    /// <summary>Whether it gives the file's whole content, and so needs no earlier one.</summary>
    public bool StartsFromNothing => Hunks is [{ OldStart: 0, OldCount: 0 }];

    /// <summary>The change that undoes this one.</summary>
    public FileChange Reversed() => this with
    {
        OldPath = NewPath,
        NewPath = OldPath,
        OldLabel = NewLabel,
        NewLabel = OldLabel,
        OldHash = null,
        Creates = Deletes,
        Deletes = Creates,
        Hunks = Hunks.ConvertAll(hunk => hunk.Reversed()),
    };
}
