using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Course.Handouts;

namespace Xv6.Cli.Commands;

internal static class HandoutCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "A new or empty folder." };
    private static readonly Option<bool> Solution = new("--solution") { Description = "Writes the solved tree." };

    public static Command Create()
    {
        var command = new Command("handout", "Writes the tree that students start from.")
        {
            Folder, Solution, CourseOptions.Assignment,
        };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(Folder);
            Handout.Write(parsed.ChosenAssignment(), folder, parsed.GetValue(Solution));
            Terminal.Print($"Wrote {folder}. The tasks are in TASKS.md, and 'make qemu-nox' boots it.");
        });
        return command;
    }
}
