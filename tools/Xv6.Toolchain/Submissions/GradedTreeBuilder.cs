using System.Text.RegularExpressions;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Make;
using Xv6.Toolchain.Plans;
using Xv6.Toolchain.Results;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Submissions;

/// <summary>Builds a tree as the grader does: with the base's choice of warnings, none of which is fatal.</summary>
internal sealed partial class GradedTreeBuilder(
    SourceTree tree, CrossTools tools, StepRunner runner, MakeOptions options)
{
    private readonly MakeBuild make = new(tree, tools, runner, options);

    public SourceTree Tree => tree;

    public CrossTools Tools => tools;

    public StepRunner Runner => runner;

    public byte[]? CompilerCache => make.CompilerCache;

    /// <summary>
    /// The first variant is built alone, on every core. The others then reuse most of its objects.
    /// </summary>
    public async Task<Outcome[]> BuildAsync(IReadOnlyList<BuildVariant> variants, CancellationToken cancellation) =>
    [
        .. await Task.WhenAll(variants.Take(1).Select(variant => BuildAsync(variant, variants, cancellation))),
        .. await Task.WhenAll(variants.Skip(1).Select(variant => BuildAsync(variant, variants, cancellation))),
    ];

    private async Task<Outcome> BuildAsync(
        BuildVariant variant, IReadOnlyList<BuildVariant> siblings, CancellationToken cancellation)
    {
        var compiler = await CompilerFeatures.OfTargetAsync(tools, runner, cancellation);
        var planned = new PlannedBuild(tree, tools, runner, flags => Adjust(flags, compiler)) { Siblings = siblings };
        var outcome = await CatchAsync(variant, planned.TryBuildAsync(variant, cancellation));
        if (outcome is null)
        {
            var mit = new PlannedMitBuild(tree, tools, runner, options) { Siblings = siblings };
            outcome = await CatchAsync(variant, mit.TryBuildAsync(variant, cancellation));
        }

        // In a tree like ours, only a run of make allows for variables that are defined twice, and says so.
        if (outcome is null || outcome.Fault?.Log.Contains("multiple definition") == true)
        {
            outcome = (await CatchAsync(variant, make.BuildAsync(variant, cancellation)!))!;
        }

        return KilledTool().IsMatch(outcome.Fault?.Log ?? "") ? throw BatchExecutor.KilledByHost() : outcome;
    }

    private async Task<Outcome?> CatchAsync(BuildVariant variant, Task<TreeBuild?> building)
    {
        try
        {
            return await building is not { } build ? null
                : build.WhyUnbootable(tools.Target) is { } fault ? new(variant, null, fault)
                : new(variant, build, null);
        }
        catch (BuildException e)
        {
            return new(variant, null, e);
        }
    }

    private IEnumerable<string> Adjust(IEnumerable<string> flags, CompilerFeatures compiler) => flags
        .Where(flag => !Flags.MakesWarningsFatal(flag) && !Flags.ChoosesWarnings(flag) && flag is not ['-', 'g', ..])
        .Concat([.. compiler.LenientFlags, .. options.GraderFlags!]);

    /// <summary>What gcc, make and sh say of a tool that was killed. A limit of ours stops the whole build.</summary>
    [GeneratedRegex(
        @"^(\S+: fatal error: Killed signal terminated program|(make\S* \*\*\* .*\] )?Killed$)",
        RegexOptions.Multiline)]
    private static partial Regex KilledTool();

    /// <summary>Either a build or a failure.</summary>
    internal sealed record Outcome(BuildVariant Variant, TreeBuild? Build, BuildException? Failure)
    {
        /// <summary>Why the kernel or any program is missing.</summary>
        public BuildException? Fault => Failure ?? Build!.ProgramFailure;
    }
}
