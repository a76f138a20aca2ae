using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Reports;
using Xv6.Course.Rosters;
using Xv6.Course.Similarity;
using Xv6.Grading.Results;

namespace Xv6.Cli.Commands;

internal static class SimilarityCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "The class, as it is given to 'xv6 grade'.",
        Arity = ArgumentArity.OneOrMore,
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = "A new or empty folder.",
        HelpName = "DIR",
        Required = true,
    };

    public static Command Create()
    {
        var command = new Command("similarity", "Writes a class's changed sources, and the base, for JPlag or MOSS.")
        {
            Paths, Out, CourseOptions.Base, CourseOptions.Assignment, SystemOptions.Arch,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
        return command;
    }

    private static void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var paths = parsed.GetRequiredValue(Paths);
        var folder = parsed.GetRequiredValue(Out);
        Roster.RequirePaths(paths);
        SimilarityFolder.RequireUsable(folder, paths);
        var bases = parsed.Bases();
        using var roster = Roster.Find(paths, bases);
        var leftOut = SimilarityFolder.Write(folder, roster, bases, cancellation);
        foreach (var file in roster.Skipped.Concat(leftOut))
        {
            Terminal.Print(DisplayText.EscapeLine($"Left out {file.Path}: {file.Reason}"));
        }

        Terminal.Print(
            $"""
            Wrote {Marks.Count(roster.Uploads.Count - leftOut.Count, "submission")} to {folder}. In that folder, run:
              java -jar jplag.jar -l c -bc base submissions
              moss -l c -d $(printf -- '-b %s ' base/*) submissions/*/*
            """);
    }
}
