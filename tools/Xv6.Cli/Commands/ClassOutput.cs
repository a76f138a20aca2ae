using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Adjustments;
using Xv6.Course.Exports;
using Xv6.Course.Exports.Gradebooks;
using Xv6.Course.Files;
using Xv6.Course.Reports;
using Xv6.Course.Results;
using Xv6.Grading.Results;
using Xv6.Grading.Rubrics;
using Xv6.Hosting;

namespace Xv6.Cli.Commands;

/// <summary>
/// What grade and merge both do with a class's results. Its options are checked before the work starts.
/// </summary>
internal sealed class ClassOutput : IDisposable
{
    private const int MostListed = 20;

    private static readonly Option<string> GradebookFile = new("--gradebook")
    {
        Description =
            "Moodle's grading worksheet or Canvas's gradebook export. DIR/import.csv is a copy with the marks.",
        HelpName = "CSV",
    };

    private static readonly Option<string> GradebookColumn = new("--gradebook-column")
    {
        Description = "The gradebook's column for the marks, if it has several.",
        HelpName = "TITLE",
    };

    private static readonly Option<string> JUnit = new("--junit")
    {
        Description = "Writes JUnit XML.",
        HelpName = "FILE",
    };

    private static readonly Option<string> Adjustments = new("--adjustments")
    {
        Description = "The staff's changes to the marks: submission,item,points,reason. Later runs keep them.",
        HelpName = "CSV",
    };

    private readonly Gradebook? gradebook;
    private readonly string? junit;

    /// <param name="parsed">The command line.</param>
    /// <param name="folder">Where to write, in place of the folder that <see cref="Options"/> names.</param>
    public ClassOutput(ParseResult parsed, string? folder = null)
    {
        var sheet = parsed.GetValue(GradebookFile);
        var column = parsed.GetValue(GradebookColumn);
        if (sheet is null && column is not null)
        {
            throw new InputException("--gradebook-column goes with --gradebook.");
        }

        gradebook = sheet is null ? null : Gradebook.Read(sheet, column);
        junit = parsed.OutputFile(JUnit);
        var file = parsed.GetValue(Adjustments);
        var given = file is null ? null : AdjustmentsCsv.Read(file, text => Terminal.Complain($"warning: {text}"));
        Folder = OutputFolder.Open(folder ?? parsed.ResultsFolder());
        try
        {
            if (Array.Find([sheet, file], path => path is not null && OutputFolder.Owns(Path.GetFullPath(path)))
                is { } owned)
            {
                throw new InputException($"{owned} is a name that the results are written under. Move the file.");
            }

            Folder.NewAdjustments = given;

            // Of the two commands only grade has a rubric, and --only.
            if (parsed.CommandResult.Command.Options.Contains(CourseOptions.Assignment))
            {
                Folder.Only = parsed.GetValue<string>("--only");
                if ((given ?? Folder.Earlier.Adjustments) is { } adjustments)
                {
                    Folder.RubricLimits = MarkLimits.Of(RubricReader.Read(parsed.ChosenAssignment()));
                    _ = AdjustmentValidator.MatchItems(adjustments, Folder.RubricLimits);
                }
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static IEnumerable<Option> Options =>
        [CourseOptions.Results, Adjustments, GradebookFile, GradebookColumn, JUnit];

    public OutputFolder Folder { get; }

    public TemporaryResultStore Spool { get; } = new();

    public bool HasGradebook => gradebook is not null;

    /// <summary>Prints the summary, writes the exports, and returns the exit code.</summary>
    public int Finish(ClassResults results)
    {
        var all = results.Submissions.Select(result => result.WithoutEvidence()).ToList();
        if (all.Count == 1)
        {
            Terminal.Print(string.Join('\n', TextReport.Summary(results.Submissions.Single().ForStudents())));
            ListForStaff(results, all);
            var page = PageTemplates.FileName(all[0].Id);
            Terminal.Print($"Report: {Folder[$"{OutputFolder.FeedbackName}/{page}"]}");
            if (all[0].Flags.Count > 0)
            {
                Terminal.Print($"For staff, with what to look into: {Folder[$"{OutputFolder.DetailsName}/{page}"]}");
            }
        }
        else
        {
            List("Causes", CauseGroup.Of(all).Select(cause =>
                $"{cause.Id}: {Marks.Count(cause.Submissions.Count, "submission")}, "
                + $"{Marks.Count(cause.MeanCost, "point")} on average"));
            ListForStaff(results, all);
            List("No mark", all.Where(result => result.Score is null).Select(TextReport.Headline));
            Terminal.Print(TextReport.Tally(all));
            Terminal.Print($"Report: {Folder[OutputFolder.IndexName]}");
        }

        if (gradebook?.Fill(all) is { } filled)
        {
            AtomicFile.Write(Folder[OutputFolder.ImportName], filled.Content);
            List("Gradebook", filled.Warnings, most: int.MaxValue);
            Terminal.Print(
                $"Marks for {filled.Marked} of {filled.Rows} students, to import: {Folder[OutputFolder.ImportName]}");
            if (filled.Advice is not null)
            {
                Terminal.Print(filled.Advice);
            }
        }

        if (junit is not null)
        {
            JUnitXml.Write(junit, results);
        }

        if (all.Count(result => result.Status == SubmissionStatus.Error) is > 0 and var errors)
        {
            Terminal.Complain(
                $"The grader failed on {errors} of {all.Count}. Run xv6 grade again: it redoes only those.");
            return ExitCode.HostFailed;
        }

        return ExitCode.Done;
    }

    public void Dispose()
    {
        Spool.Dispose();
        Folder.Dispose();
    }

    private void ListForStaff(ClassResults results, List<SubmissionResult> all)
    {
        List("Not graded", results.Skipped.Select(file => $"{file.Path}: {file.Reason}"));
        var flags = all.SelectMany(result => result.Flags, (result, flag) => (result.Id, Flag: flag))
            .GroupBy(pair => pair.Flag, pair => pair.Id);
        List("To look into", flags.Select(ids => $"{ShortList.Of(ids)}: {ids.Key}"));
        List("Adjustments", AdjustmentRemarks.Of(results with { Submissions = all }, Folder), most: int.MaxValue);
    }

    private static void List(string heading, IEnumerable<string> items, int most = MostListed)
    {
        var lines = items.Select(item => $"  {DisplayText.EscapeLine(item)}").ToList();
        if (lines.Count == 0)
        {
            return;
        }

        List<string> shown = [$"{heading}:", .. lines.Take(most)];
        if (lines.Count > most)
        {
            shown.Add($"  and {lines.Count - most} more, in {OutputFolder.IndexName}");
        }

        Terminal.Print(string.Join('\n', shown) + "\n");
    }
}
