namespace Xv6.Course.Files;

/// <summary>A student's work, ready to grade.</summary>
/// <param name="Tree">The base with the work on it.</param>
/// <param name="Notes">What was left out or assumed on the way.</param>
internal sealed record StudentWork(FileTree Tree, IReadOnlyList<string> Notes)
{
    /// <summary>Adds a note that ends with a list of files, if there are any.</summary>
    public StudentWork Noting(string note, IEnumerable<string> files) =>
        files.Any() ? this with { Notes = [.. Notes, $"{note}: {ShortList.Of(files)}."] } : this;
}
