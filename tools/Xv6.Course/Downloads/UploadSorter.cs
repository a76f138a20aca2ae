using Xv6.Course.Files;
using Xv6.Course.Intake;
using Xv6.Course.Results;

namespace Xv6.Course.Downloads;

/// <summary>A class's files, being sorted into uploads. Each ends up in one upload, or skipped with a reason.</summary>
internal sealed class UploadSorter(IReadOnlyList<InputFile> files, KnownBases bases)
{
    /// <summary>The base, by which trees are recognised.</summary>
    public KnownBases Bases => bases;

    public HashSet<InputFile> Unsorted { get; } = [.. files];

    public List<Upload> Uploads { get; } = [];

    public List<SkippedFile> Skipped { get; } = [];

    /// <summary>Sorts every file.</summary>
    /// <param name="name">The name of the folder or archive itself.</param>
    /// <param name="files">All that it holds.</param>
    /// <param name="bases">The bases, by which trees are recognised.</param>
    public static UploadSorter Sort(string name, IReadOnlyList<InputFile> files, KnownBases bases)
    {
        var sorter = SortByPlatform(files, bases);
        PlainFiles.Take(sorter, name);
        return sorter;
    }

    /// <summary>Sorts the files that a course platform has named, and leaves the rest.</summary>
    public static UploadSorter SortByPlatform(IReadOnlyList<InputFile> files, KnownBases bases)
    {
        var sorter = new UploadSorter(files, bases);
        if (TreeFinder.Roots(files, bases) is not [""])
        {
            GradescopeDownload.Take(sorter);
            MoodleDownload.Take(sorter);
            BlackboardDownload.Take(sorter);
            CanvasDownload.Take(sorter);
        }

        return sorter;
    }

    /// <summary>Takes the files that a platform's naming explains, each with what its path says.</summary>
    public List<(InputFile File, T Parsed)> Take<T>(Func<InputFile, T?> parse)
        where T : class
    {
        List<(InputFile File, T Parsed)> taken = [];
        foreach (var file in Unsorted.OrderBy(file => file.Path, StringComparer.Ordinal))
        {
            if (parse(file) is { } parsed)
            {
                taken.Add((file, parsed));
            }
        }

        Unsorted.ExceptWith(taken.Select(pair => pair.File));
        return taken;
    }
}
