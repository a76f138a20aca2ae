using System.CommandLine;
using Xv6.Cli.Options;
using Xv6.Cli.Output;
using Xv6.Course.Archives;
using Xv6.Course.Intake;
using Xv6.Course.Results;
using Xv6.Course.Submitting;
using Xv6.Hosting;
using Xv6.Toolchain.Submissions;

namespace Xv6.Cli.Commands;

internal static class SubmitCommand
{
    private const string UsualName = "submission.patch";

    private static readonly Option<string> Source = new("--source")
    {
        Description = "Your working tree, which is not changed. By default, the one that you are in.",
        HelpName = "DIR",
    };

    private static readonly Option<string> Out = new("--out")
    {
        Description = $"The patch to write, named ID1_ID2.patch. By default, {UsualName} in your tree.",
        HelpName = "FILE",
    };

    private static readonly Option<bool> Force = new("--force")
    {
        Description = "Writes the patch even if it does not build.",
    };

    public static Command Create()
    {
        var command = new Command("submit", "Makes the patch to hand in, and proves that it applies and builds.")
        {
            Source, Out, CourseOptions.Base, CourseOptions.Assignment, Force,
        };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var source = parsed.Folder(Source) ?? parsed.OwnRoot() ?? ".";
        var path = parsed.OutputFile(Out) ?? Path.GetRelativePath(".", Path.Combine(source, UsualName));
        if (File.Exists(path) && new FileInfo(path).Length > 0 && !PatchFiles.IsPatch(FolderReader.Describe(path)))
        {
            throw new InputException($"{path} exists and is not a patch. Give --out a name such as ID1_ID2.patch.");
        }

        var patch = await SubmissionPatch.MakeAsync(source, parsed.Bases(), parsed.BaseFolder(), cancellation);
        Terminal.Print(string.Join('\n', patch.Changes.Concat(patch.Applied.Notes)));
        var builds = await patch.BuildAsync(parsed.ChosenAssignment().Builds, cancellation);
        var warnings = builds.OfType<VariantBuild.Bootable>().SelectMany(build => build.NewWarnings).Distinct();
        foreach (var warning in warnings)
        {
            Terminal.Remark(warning.ToString());
        }

        var failures = builds
            .Where(build => FailureOf(build) is not null)
            .GroupBy(FailureOf, build => build.Variant)
            .ToList();
        foreach (var failure in failures)
        {
            Terminal.Complain($"The patched base does not build under {string.Join(", ", failure)}:\n{failure.Key}");
        }

        if (failures.Count > 0 && !parsed.GetValue(Force))
        {
            Terminal.Complain($"{path} was not written. Mend the build, or add --force to hand in the work as it is.");
            return ExitCode.GuestFailed;
        }

        AtomicFile.Write(path, patch.Content);
        var policies = builds
            .Where(build => FailureOf(build) is null)
            .Select(build => build.Variant.Name)
            .DefaultIfEmpty("no policy");
        Terminal.Print($"Wrote {path}. It applies to a clean base, and builds under {string.Join(", ", policies)}.");
        if (UploadName.OfFile(Path.GetFileName(path)).Students.Count == 0)
        {
            Terminal.Remark("Name it after your student ids, as ID1_ID2.patch, so that both of you get the mark.");
        }

        return failures.Count > 0 ? ExitCode.GuestFailed : ExitCode.Done;
    }

    private static string? FailureOf(VariantBuild build) => build switch
    {
        VariantBuild.Failed failed => failed.Failure.Log.TrimEnd(),
        _ => ((VariantBuild.Bootable)build).ProgramFailure?.Log.TrimEnd(),
    };
}
