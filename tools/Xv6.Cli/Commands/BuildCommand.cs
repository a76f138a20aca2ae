using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;

namespace Xv6.Cli.Commands;

internal static class BuildCommand
{
    public static Command Create()
    {
        var command = new Command("build", "Builds kernel and fs.img, in artifacts/xv6[-riscv]/POLICY.")
        {
            SystemOptions.Sched,
            CourseOptions.Assignment,
            SystemOptions.Arch,
            SystemOptions.Source,
            SystemOptions.Add,
        };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var policy = parsed.ChosenPolicy();
                var built = await parsed.BuildAsync(policy, cancellation);
                var system = built.CopyTo(built.FolderUnder(Path.Combine("artifacts", "xv6"), policy.Name));
                Terminal.Print(
                    $"{Path.GetRelativePath(".", system.KernelPath)}\n{Path.GetRelativePath(".", system.DiskPath)}");
            });
        return command;
    }
}
