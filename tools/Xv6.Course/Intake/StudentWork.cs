namespace Xv6.Course.Intake;

/// <summary>A student's work, ready to grade.</summary>
/// <param name="Tree">The base with the work on it.</param>
/// <param name="Notes">What was left out or assumed on the way.</param>
internal sealed record StudentWork(FileTree Tree, IReadOnlyList<string> Notes)
{
    private const int MostNamed = 5;

    /// <summary>Adds a note that ends with a list of files, if there are any.</summary>
    public StudentWork Noting(string note, IEnumerable<string> files) =>
        files.Any() ? this with { Notes = [.. Notes, $"{note}: {Some(files)}."] } : this;

    /// <summary>The first few names, and how many more there are.</summary>
    public static string Some(IEnumerable<string> names)
    {
        var all = names.Distinct().ToList();
        var named = string.Join(", ", all.Take(MostNamed));
        return all.Count > MostNamed ? $"{named} and {all.Count - MostNamed} more" : named;
    }
}
