namespace Xv6.Course.Files;

/// <summary>A student's work, ready to grade.</summary>
/// <param name="Base">The tree that the student started from.</param>
/// <param name="Tree">The base with the work on it.</param>
internal sealed record StudentWork(FileTree Base, FileTree Tree)
{
    /// <summary>What was left out or assumed on the way.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What staff should look into before they publish the mark.</summary>
    public IReadOnlyList<string> Flags { get; init; } = [];

    public StudentWork WithNote(string note) => this with { Notes = [.. Notes, note] };

    /// <summary>Adds a note that ends with a list of files, if there are any.</summary>
    public StudentWork WithNote(string note, IEnumerable<string> files) =>
        files.Any() ? WithNote($"{note}: {ShortList.Of(files)}.") : this;

    public StudentWork WithFlag(string flag) => this with { Flags = [.. Flags, flag] };

    /// <summary>Adds a flag that ends with a list of files, if there are any.</summary>
    public StudentWork WithFlag(string flag, IEnumerable<string> files) =>
        files.Any() ? WithFlag($"{flag}: {ShortList.Of(files)}.") : this;
}
