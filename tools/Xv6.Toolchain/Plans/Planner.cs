using System.Text;
using System.Text.RegularExpressions;
using Xv6.Hosting;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Plans;

/// <summary>
/// Asks make what it would do for a variant. So it is the tree's own Makefile that passes a policy on.
/// </summary>
/// <remarks>
/// A dry run must run nothing, and print all that a real run would do. MIT's Makefiles do call the shell, but only to
/// find the tools and to ask about them, so the answers are written into a copy. Any other call needs a real run.
/// </remarks>
internal static partial class Planner
{
    /// <summary>Null if a dry run cannot be relied on, or shows anything unfamiliar.</summary>
    /// <param name="tree">The sources, with a Makefile.</param>
    /// <param name="variants">The one to plan, and then those that will be asked for next.</param>
    /// <param name="target">The architecture.</param>
    /// <param name="runner">Runs make.</param>
    /// <param name="cancellation">Stops it.</param>
    public static async Task<Plan?> TryPlanAsync(
        SourceTree tree,
        IEnumerable<BuildVariant> variants,
        Target target,
        StepRunner runner,
        CancellationToken cancellation)
    {
        var makefile = tree.Makefile!.WithText(AnswerQuestions(tree.Makefile.Text, target));
        if (DefeatsDryRun().IsMatch(CommentOrKnownLine().Replace(makefile.Text, "")))
        {
            return null;
        }

        // What make would do depends on which files exist, not on what is in them.
        SourceFile[] outline = [.. tree.Files.Select(file => file == tree.Makefile ? makefile : new(file.Path, []))];
        var make = Executables.Require("make", "make");

        // One batch costs less than several. With -B, a generated file that was handed in is made again.
        var dryRun = (await runner.RunAsync([.. variants.Distinct().Select(DryRun)], cancellation))[0];
        var plan = dryRun is { Succeeded: true, Log: "" } ? Plan.Parse(Encoding.UTF8.GetString(dryRun.Content!)) : null;
        return plan?.Outputs.All(output => tree[output] is null) == true ? plan : null;

        Step DryRun(BuildVariant each) => new(
            $".plans/{each.Name}",
            $"{Step.Quote(make)} -n -B qemu {each.Setting} TOOLPREFIX= QEMU=qemu >.plans/{each.Name}",
            outline,
            keyParts: ["plan", each.Name, each.Setting, makefile.Key, .. outline.Select(file => file.Path)]);
    }

    /// <summary>The answers are those of any gcc since version 6, and of a QEMU that is new enough.</summary>
    private static string AnswerQuestions(string makefile, Target target) => Question().Replace(
        makefile,
        question => question.Groups["emulation"].Success ? target.LinkerEmulation
            : question.Groups["yes"].Success ? "1"
            : question.Groups["flag"].Value);

    [GeneratedRegex(
        @"\$\(shell \$\(CC\) (?<flag>-fno-stack-protector) -E -x c /dev/null >/dev/null 2>&1 && echo \k<flag>\)"
        + @"|\$\(shell \$\(CC\) -dumpspecs 2>/dev/null \| grep -e '\[\^f\]no(?<yes>-)?pie'\)"
        + @"|(?<emulation>\$\(shell \$\(LD\) -V \| grep elf_i386 2>/dev/null( \| head -n 1)?\))"
        + @"|(?<=^(TOOLPREFIX|QEMU|QEMUGDB|GDBPORT|QEMU_VERSION) *:?= *)\$\(shell (if|expr|\$\(QEMU\)) (?>\\\n|.)*"
        + @"|(?<yes>\$\(shell echo .\$\(QEMU_VERSION\) >= \$\(MIN_QEMU_VERSION\). \| bc\))"
        + @"|\$\(shell grep -v '\^\\#' runoff\.list\)",
        RegexOptions.Multiline)]
    private static partial Regex Question();

    /// <summary>The sources hold no dependency files, so there are none to include.</summary>
    [GeneratedRegex(
        @"^ *#.*(?<!\\)$|\$\(shell command -v \$\(prefix\)gcc\)|: export TEXT =|^\tcd dist-test; \$\(MAKE\) .*"
        + @"|^-include (\$\(wildcard [\w/*. ]+\.d\)|([\w/]*\*\.d *)+$)",
        RegexOptions.Multiline)]
    private static partial Regex CommentOrKnownLine();

    /// <summary>Features that run a command during a dry run, or hide from it something that a real run does.</summary>
    [GeneratedRegex(
        @"\$[({](shell|file|eval|guile|MAKE|CURDIR|PWD|abspath|realpath)|!="
        + @"|\b(export|override +(CC|LD|QEMU)|SHELL|MAKEFLAGS)\b"
        + @"|^[ \t]*([-s]?include|load)\s|^\t[ \t@-]*\+|\r",
        RegexOptions.Multiline)]
    private static partial Regex DefeatsDryRun();
}
