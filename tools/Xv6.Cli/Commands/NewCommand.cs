using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Authoring;
using Xv6.Grading.Assignments;
using Xv6.Grading.Yaml;
using Xv6.Toolchain.Targets;

namespace Xv6.Cli.Commands;

internal static class NewCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "A new or empty folder." };

    private static readonly Option<string> From = new("--from")
    {
        Description = "The bundled assignment to copy. By default, the default one.",
        HelpName = "NAME",
    };

    public static Command Create()
    {
        var command = new Command("new", "Copies an assignment, with its solution, for you to edit.")
        {
            Folder, From, SystemOptions.Arch,
        };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(Folder);
            var target = Target.Named(parsed.GetValue(SystemOptions.Arch));
            AssignmentCopier.Copy(AssignmentReader.Read(parsed.GetValue(From)), folder, target);
            Terminal.Print(
                $"Wrote {folder}. Edit its {RubricFile.Name}, task sheet, {AssignmentCopier.HandoutFolder}/ and "
                    + $"{AssignmentCopier.SolutionFolder}/. Then check it with 'xv6 verify --assignment {folder}'.");
        });
        return command;
    }
}
