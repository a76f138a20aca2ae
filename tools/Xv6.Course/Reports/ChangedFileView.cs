using Xv6.Grading.Results;

namespace Xv6.Course.Reports;

/// <summary>A changed file as the staff's copy of a page shows it.</summary>
internal sealed record ChangedFileView(
    string Path, string Summary, bool IsOpen, IReadOnlyList<ChangedFileView.Run> Runs)
{
    private const int MostLinesOpen = 400;

    public static ChangedFileView Of(FileDiff file)
    {
        var lines = file.Diff?.Split('\n', StringSplitOptions.RemoveEmptyEntries) ?? [];
        List<Run> runs = [];
        foreach (var line in lines)
        {
            var style = line[0] switch { '+' => "added", '-' => "removed", '@' => "hunk", _ => "same" };
            if (runs is [.., var last] && last.Style == style)
            {
                last.Lines.Add(line);
            }
            else
            {
                runs.Add(new Run(style, [line]));
            }
        }

        var counts = $"+{lines.Count(line => line[0] == '+')} \u2212{lines.Count(line => line[0] == '-')}";
        var summary = (file.Kind == ChangedFileKind.Added ? "new, " : "")
            + (file.Kind == ChangedFileKind.Removed ? "removed"
                : file.Diff is null ? "binary, or too long to show"
                : counts);
        return new(file.Path, summary, lines.Length <= MostLinesOpen, runs);
    }

    /// <summary>Neighbouring lines of one kind.</summary>
    internal sealed record Run(string Style, List<string> Lines)
    {
        public string Text => string.Join('\n', Lines);
    }
}
