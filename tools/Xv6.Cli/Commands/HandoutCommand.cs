using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Files;
using Xv6.Course.Handouts;
using Xv6.Course.Intake;
using Xv6.Grading.Assignments;
using Xv6.Hosting;

namespace Xv6.Cli.Commands;

internal static class HandoutCommand
{
    private static readonly Argument<string> Folder = new("DIR")
    {
        Description = "A new or empty folder. With --record, a handout that was given out.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<bool> Solution = new("--solution") { Description = "Writes the solved tree." };

    private static readonly Option<bool> Record = new("--record")
    {
        Description = "Keeps the present handout, or the one in DIR, so that work on it is graded after it changes.",
    };

    public static Command Create()
    {
        var command = new Command("handout", "Writes the tree that students start from.")
        {
            Folder, Solution, Record, CourseOptions.Assignment, SystemOptions.Arch,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(Record))
            {
                RecordHandout(parsed);
            }
            else
            {
                WriteHandout(parsed);
            }
        });
        return command;
    }

    private static void WriteHandout(ParseResult parsed)
    {
        if (parsed.GetValue(Folder) is not { Length: > 0 } folder)
        {
            throw new InputException("Name a new or empty folder for the handout, as in: xv6 handout my-xv6");
        }

        var assignment = parsed.ChosenAssignment();
        Handout.Write(assignment, folder, parsed.GetValue(Solution), parsed.ChosenTarget());
        var name = AssignmentFolders.BundledName(assignment.Folder) ?? assignment.Folder;
        var original = Handout.Files(assignment, solution: false, parsed.ChosenTarget());
        File.WriteAllText(Path.Combine(folder, HandoutSettings.Name), HandoutSettings.Text(name, original));
        var tasks = assignment.TaskSheet is { } sheet ? $"The tasks are in {Path.GetFileName(sheet)}, and " : "In it, ";
        Terminal.Print($"Wrote {folder}. {tasks}'make qemu-nox' boots it.");
    }

    private static void RecordHandout(ParseResult parsed)
    {
        if (parsed.GetValue(Solution))
        {
            throw new InputException("--record keeps a tree that students start from, so leave out --solution.");
        }

        var assignment = parsed.ChosenAssignment();
        var folder = parsed.GetValue(Folder);
        var tree = folder is null
            ? Handout.Files(assignment, solution: false, parsed.ChosenTarget())
            : TreeReader.Read(folder);
        if (!tree.Paths.Any(path => !path.Contains('/') && FileKinds.IsMakefile(path)))
        {
            throw new InputException($"{folder ?? "The handout"} has no Makefile. Name the root of an xv6 tree.");
        }

        var (path, isNew) = ReleasedHandouts.Record(assignment.ReleasedHandouts, tree);
        Terminal.Print(isNew ? $"Recorded {path}. Keep it with the assignment." : $"Already recorded as {path}.");
    }
}
