namespace Xv6.Course.Patches;

/// <summary>
/// What one section of a patch says about one file. Paths are tidy, and keep whatever prefix they had.
/// </summary>
internal sealed class FileChange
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

    /// <summary>The file is on one side only, and the tool was told to leave its text out.</summary>
    public bool IsOnlyNamed { get; set; }

    public bool IsLink { get; set; }

    public bool? Executable { get; set; }

    public List<Hunk> Hunks { get; } = [];

    /// <summary>Whether it gives the file's whole content, and so needs no earlier one.</summary>
    public bool StartsFromNothing => Hunks is [{ OldStart: 0, OldCount: 0 }];
}
