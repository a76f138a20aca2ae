using Xv6.Course.Files;
using Xv6.Hosting;

namespace Xv6.Course.Intake;

/// <summary>A file as it was handed in.</summary>
internal sealed record ChangedFile(string Path, byte[] Content)
{
    public string Name => TreePath.Name(Path);

    public SourceLines Lines { get; } = new(Content);

    public IReadOnlyList<string> Includes { get; } = NewFilePlaces.IncludesOf(Content);
}

/// <summary>Where a file goes in the base. It is a guess if neither the base nor the build knows the file.</summary>
internal sealed record Placement(ChangedFile File, string Target, bool IsGuess = false);

/// <summary>Decides where in one base each of a student's changed files belongs.</summary>
/// <remarks>
/// The strongest evidence decides: the folders that a file came with, then a file of its name in the base, then the
/// #include lines and the Makefile. Where the evidence is divided the upload is rejected, since a file in the wrong
/// place would give a wrong mark.
/// </remarks>
internal sealed class ChangedFilePlacer(FileTree original, IReadOnlyList<ChangedFile> files, NewFilePlaces places)
{
    /// <exception cref="InputException">Nothing tells which of several places is meant.</exception>
    public List<Placement> Place()
    {
        List<Placement> placed = [];
        List<(ChangedFile File, string Name)> unknown = [];
        foreach (var file in files)
        {
            var name = IntendedName(file);
            if ((ByFolders(TreePath.Folder(file.Path), name) ?? ByName(file, name)) is { } target)
            {
                placed.Add(new(file, target));
            }
            else
            {
                unknown.Add((file, name));
            }
        }

        while (unknown.Count > 0)
        {
            // A header's place depends on the places of the files that include it, so those go first.
            var included = unknown.SelectMany(each => each.File.Includes).Select(TreePath.Name).ToHashSet();
            var ready = unknown.FindAll(each => !included.Contains(each.Name)) is [_, ..] free ? free : [.. unknown];
            placed.AddRange([.. ready.Select(each => PlaceNew(each.File, each.Name, placed))]);
            unknown = [.. unknown.Except(ready)];
        }

        return placed;
    }

    private static InputException Unclear(ChangedFile file, string reason) =>
        new($"Nothing tells where {file.Path} belongs: {reason}. Hand in the files with their folders, or a patch.");

    /// <summary>proc-1.c stands for proc.c, but test-1.c may be a program of that name.</summary>
    private string IntendedName(ChangedFile file)
    {
        string[] names = [file.Name, ChangedFiles.PlainName(file.Name)];
        return names[0] == names[1] ? file.Name : Array.Find(names, IsKnown) ?? file.Name;

        bool IsKnown(string name) =>
            Namesakes(name).Count > 0
            || places.ByMakefile(name).Count > 0
            || files.Any(other => other.Includes.Any(path => TreePath.Name(path) == name));
    }

    private List<string> Namesakes(string name) =>
        [.. original.Paths.Where(path => TreePath.Name(path).Equals(name, StringComparison.OrdinalIgnoreCase))];

    /// <summary>The end of its path that lies in a folder of the base, or in a new folder below one.</summary>
    private string? ByFolders(string folder, string name)
    {
        var ends = TreePath.Ends(folder).ToList();
        var own = ends.Find(end => original.HasFolder(end.TrimEnd('/')))
            ?? ends.Find(end => original.HasFolder(end.Split('/')[0]));
        return own is null ? null : own + name;
    }

    private string? ByName(ChangedFile file, string name)
    {
        var namesakes = Namesakes(name).Select(path => (Path: path, Lines: new SourceLines(original[path]!.Content)))
            .OrderByDescending(known => file.Lines.SharedWith(known.Lines)).ToList();

        // A new program may have the name of one of the kernel's files.
        if (namesakes is []
            || (!file.Lines.ComesFrom(namesakes[0].Lines) && places.ByMakefile(name).Exists(p => !original.Has(p))))
        {
            return null;
        }

        return namesakes is [var best, var next, ..]
            && file.Lines.SharedWith(best.Lines) <= 2 * file.Lines.SharedWith(next.Lines)
            ? throw Unclear(file, $"it is as much like {best.Path} as {next.Path}")
            : namesakes[0].Path;
    }

    private Placement PlaceNew(ChangedFile file, string name, List<Placement> placed)
    {
        var uses = placed.SelectMany(
            source => source.File.Includes.Where(path => TreePath.Name(path) == name),
            (source, path) => (source.Target, path)).ToList();
        if (uses.Count > 0)
        {
            var sources = ShortList.Of(uses.Select(use => use.Target));
            return places.ByIncludes(uses) is [var likeliest, ..]
                ? new(file, likeliest)
                : throw Unclear(file, $"no one place suits the #include lines of {sources}");
        }

        return places.ByMakefile(name).FindAll(path => !original.Has(path)) switch
        {
            [] => new(file, places.ByKind(name, file.Content), IsGuess: true),
            [var only] => new(file, only),
            var several => throw Unclear(file, $"the Makefile lists it as {string.Join(" and ", several)}"),
        };
    }
}
