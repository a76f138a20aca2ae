using System.CommandLine;
using System.Globalization;
using Xv6.Cli.Output;
using Xv6.Course.Handouts;
using Xv6.Grading.Assignments;
using Xv6.Grading.Probes;
using Xv6.Hosting;
using Xv6.Runner;
using Xv6.Toolchain;
using Xv6.Toolchain.Additions;
using Xv6.Toolchain.LocalBuilds;
using Xv6.Toolchain.Targets;

namespace Xv6.Cli.Options;

/// <summary>The options that say what to build and how to run it. A command takes those that apply to it.</summary>
internal static class SystemOptions
{
    public static Option<string> Sched { get; } =
        new("--sched")
        {
            Description = "One of the assignment's scheduling policies. By default, its first.",
            HelpName = "POLICY",
        };

    public static Option<string> Arch { get; } =
        new("--arch")
        {
            Description = "The CPU architecture. By default x86, or that of a tree which has only one.",
            HelpName = string.Join('|', Target.All.Select(target => target.Id)),
        };

    public static Option<string> Source { get; } =
        new("--source")
        {
            Description = "An xv6 tree, which is not changed. By default, the handout you are in, or the solution.",
            HelpName = "DIR",
        };

    public static Option<string[]> Add { get; } =
        new("--add")
        {
            Description = "Puts a file in the image. NAME.c is compiled into the program NAME. May be repeated.",
            HelpName = "FILE",
        };

    public static Option<int> Cpus { get; } =
        Number("--cpus", "N", "How many CPUs. More than one run on the wall clock.", 1, 8, fallback: 1);

    public static Option<int> TimeLimit { get; } = TimeLimitOf(new MachineOptions().TimeLimit);

    /// <summary>
    /// Where printf makes a call for each character, a correct program can take minutes of guest time.
    /// </summary>
    public static Option<int> LongTimeLimit { get; } = TimeLimitOf(TimeSpan.FromMinutes(10));

    public static Option<bool> Realtime { get; } =
        new("--realtime") { Description = "Runs on the wall clock, which is slower and not repeatable." };

    public static Option<string> Trace { get; } =
        new("--trace")
        {
            Description = "Writes what the scheduler did, as JSON for ui.perfetto.dev.",
            HelpName = "FILE",
        };

    public static Policy ChosenPolicy(this ParseResult parsed) =>
        parsed.ChosenAssignment().FindPolicy(parsed.GetValue(Sched));

    /// <summary>Null if the command line names none, and is not about the user's own tree.</summary>
    public static Target? ChosenTarget(this ParseResult parsed) =>
        Target.Named(parsed.GetValue(Arch)) ?? (parsed.OwnRoot() is { } root ? Target.ForFolder(root) : null);

    public static string SourceDirectory(this ParseResult parsed) =>
        (parsed.GetValue(Source) ?? parsed.OwnRoot()) switch
        {
            null => Handout.SolutionFolder(parsed.ChosenAssignment(), parsed.ChosenTarget()),
            var given when Directory.Exists(given) => given,
            var missing => throw new InputException(
                $"There is no folder {missing}. Give --source the top folder of an xv6 tree."),
        };

    public static MachineOptions Machine(this ParseResult parsed) =>
        new()
        {
            Cpus = parsed.GetValue(Cpus),
            Realtime = parsed.GetValue(Realtime),
            TimeLimit = TimeSpan.FromSeconds(parsed.GetValue<int>(TimeLimit.Name)),
        };

    /// <remarks>The commands that can trace are those that run a kernel unattended. Others get it as it is.</remarks>
    public static SystemBuilder Builder(this ParseResult parsed)
    {
        var source = parsed.SourceDirectory();
        if ((parsed.GetValue(Source) ?? parsed.OwnRoot()) is null
            && EnclosingTree() is { } tree
            && Path.GetFullPath(tree) != source)
        {
            Terminal.Remark(
                $"This is the assignment's solution, and not the tree that you are in. For that, add: --source {tree}");
        }

        return new(source)
        {
            Target = parsed.ChosenTarget(),
            Additions = parsed.GetValue(Trace) is not null ? KernelAdditions.Recorder
                : parsed.CommandResult.Command.Options.Contains(Trace) ? KernelAdditions.Shortcuts
                : null,
            ExcludedDirectories = [Path.GetFullPath("artifacts")],
        };
    }

    /// <summary>Builds what the options describe, and remarks on any warnings and workarounds.</summary>
    public static async Task<BuiltSystem> BuildAsync(
        this ParseResult parsed,
        Policy policy,
        CancellationToken cancellation)
    {
        var system = await PolicySystemBuilder.BuildAsync(
            parsed.Builder(), policy, parsed.GetValue(Add) ?? [], cancellation);
        foreach (var remark in system.Remarks())
        {
            Terminal.Remark(remark);
        }

        return system;
    }

    /// <summary>The commands to type. A misspelt option would be taken for one, so that is refused.</summary>
    public static string[] Commands(this ParseResult parsed, Argument<string[]> argument)
    {
        var commands = parsed.GetValue(argument) ?? [];
        var stray = parsed.Tokens.Select(token => token.Value)
            .TakeWhile(word => word != "--")
            .FirstOrDefault(word => word is ['-', '-', ..] && commands.Contains(word));
        return stray is null
            ? commands
            : throw new InputException(
                $"There is no option {stray}. See 'xv6 {parsed.CommandResult.Command.Name} --help'. To type it as a "
                    + "command, put -- before it.");
    }

    public static IEnumerable<string> Remarks(this BuiltSystem system) =>
        system.Warnings.Select(warning => warning.ToString()).Concat(system.Notes);

    public static MachineImage Image(this BuiltSystem system) => new(system.KernelPath, system.DiskPath);

    public static Option<int> Number(
        string name,
        string helpName,
        string description,
        int least,
        int most,
        int fallback) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            DefaultValueFactory = _ => fallback,
            CustomParser = result =>
            {
                if (
                    !int.TryParse(result.Tokens[0].Value, CultureInfo.InvariantCulture, out var value)
                    || value < least
                    || value > most)
                {
                    result.AddError($"{name} takes a number from {least} to {most}, not '{result.Tokens[0].Value}'.");
                }

                return value;
            },
        };

    /// <summary>The relative path of the xv6 tree that holds the working directory, if one does.</summary>
    private static string? EnclosingTree()
    {
        string[] candidates = [".", "..", "../.."];
        string[] kernelFiles = ["proc.c", "kernel/proc.c"];
        return candidates.FirstOrDefault(folder =>
            File.Exists(Path.Combine(folder, "Makefile"))
                && kernelFiles.Any(file => File.Exists(Path.Combine(folder, file))));
    }

    private static Option<int> TimeLimitOf(TimeSpan usual) =>
        Number(
            "--time-limit", "SECONDS", "The guest time that one command may take.", 1, 86_400, (int)usual.TotalSeconds);
}
