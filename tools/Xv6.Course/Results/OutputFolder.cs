using Xv6.Hosting;

namespace Xv6.Course.Results;

/// <summary>The folder that --out names, held by one run at a time.</summary>
internal sealed class OutputFolder : IDisposable
{
    public const string ResultsName = "results.json";
    public const string GradesName = "grades.csv";
    public const string IndexName = "index.html";
    public const string ImportName = "import.csv";

    /// <summary>The pages to send to students.</summary>
    public const string FeedbackName = "feedback";

    /// <summary>The same pages for staff, with flags and hidden checks.</summary>
    public const string DetailsName = "details";

    private const string StateName = ".xv6-grade";

    private readonly FileStream lockFile;

    private OutputFolder(string path, ResultsHeader earlier, FileStream lockFile)
    {
        Path = path;
        Earlier = earlier;
        this.lockFile = lockFile;
    }

    public string Path { get; }

    /// <summary>What the last run that finished here left.</summary>
    public ResultsHeader Earlier { get; }

    /// <summary>The adjustments that this run was given. Null keeps those of <see cref="Earlier"/>.</summary>
    public IReadOnlyList<Adjustment>? NewAdjustments { get; set; }

    /// <summary>The marks that the rubric allows, if this run has one. Otherwise the results must show them.</summary>
    public MarkLimits? RubricLimits { get; set; }

    /// <summary>The prefix of the checks that this run grades, if not all.</summary>
    public string? Only { get; set; }

    /// <summary>What lets a later run go on from this one.</summary>
    public SavedResults Saved => new(this[StateName]);

    public string this[string name] => System.IO.Path.Combine(Path, name);

    public static OutputFolder Open(string path)
    {
        if (path == "")
        {
            throw new InputException("--out is empty. Give it the name of a folder.");
        }

        var results = System.IO.Path.Combine(path, ResultsName);
        var earlier = new ResultsHeader();
        if (File.Exists(results))
        {
            earlier = ResultsJson.ReadHeader(results);
        }
        else if (!IsOutputFolder(path)
            && Array.Find([GradesName, IndexName, ImportName], name => File.Exists(System.IO.Path.Join(path, name)))
                is { } foreign)
        {
            throw new InputException(
                $"'{path}' holds a {foreign} that xv6 did not write, and would replace. Give --out another folder.");
        }

        string state;
        try
        {
            state = Directory.CreateDirectory(System.IO.Path.Combine(path, StateName)).FullName;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write to the folder '{path}'. Give --out another. {e.Message}", e);
        }

        try
        {
            var lockFile = File.Open(System.IO.Path.Combine(state, "lock"), FileMode.Create, FileAccess.Write);
            return new(path, earlier, lockFile);
        }
        catch (IOException e)
        {
            throw new InputException($"Another run is writing to '{path}'. Give each run its own --out.", e);
        }
    }

    /// <summary>
    /// Whether some run wrote this file or folder, which is then no part of a tree or a class around it.
    /// </summary>
    public static bool Owns(string fullPath)
    {
        var folder = System.IO.Path.GetDirectoryName(fullPath);
        return System.IO.Path.GetFileName(fullPath) switch
        {
            StateName => true,
            ResultsName or GradesName or IndexName or ImportName => IsOutputFolder(folder),
            var name => name.EndsWith(".html", StringComparison.Ordinal)
                && System.IO.Path.GetFileName(folder) is FeedbackName or DetailsName
                && IsOutputFolder(System.IO.Path.GetDirectoryName(folder)),
        };
    }

    public void Dispose() => lockFile.Dispose();

    private static bool IsOutputFolder(string? folder) =>
        Directory.Exists(System.IO.Path.Join(folder, StateName));
}
