using Xv6.Hosting;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Submissions;

/// <summary>One submission, built for some variants. Disposal deletes its files.</summary>
internal sealed class SubmissionBuild : IDisposable
{
    private readonly ScratchDirectory folder = new();
    private readonly Dictionary<BuildVariant, IReadOnlyList<ProgramRecipe>> programs;
    private readonly StepRunner runner;

    public SubmissionBuild(IReadOnlyList<LenientSource.Outcome> outcomes, Baseline baseline, LenientSource source)
    {
        runner = source.Runner;
        programs = outcomes.ToDictionary(outcome => outcome.Variant, outcome => outcome.Build?.Programs ?? []);
        try
        {
            Variants =
            [
                .. outcomes.Select(outcome => outcome.Build is { } build
                    ? Save(outcome.Variant, build, baseline.NewWarnings(source.Tree, outcome.Variant, build.Warnings))
                    : (VariantBuild)new VariantBuild.Failed(outcome.Variant, outcome.Failure!)),
            ];
        }
        catch (IOException e)
        {
            Dispose();
            throw new HostException($"Cannot write to the temporary folder: {e.Message}", e);
        }
    }

    /// <summary>In the order asked for.</summary>
    public IReadOnlyList<VariantBuild> Variants { get; }

    public VariantBuild this[BuildVariant variant] => Variants.First(build => build.Variant == variant);

    /// <summary>
    /// Links programs against what was built for a variant, in one sandbox. A link whose inputs are those of an earlier
    /// one, under any variant, costs nothing.
    /// </summary>
    /// <returns>A result for each request, in order.</returns>
    public async Task<IReadOnlyList<LinkResult>> LinkAsync(
        BuildVariant variant, IReadOnlyList<LinkRequest> requests, CancellationToken cancellation)
    {
        var steps = requests.Select(request => Link(request, programs[variant])).ToList();
        var possible = steps.OfType<Step>().ToList();
        var products = possible.Zip(await runner.RunAsync(possible, cancellation)).ToDictionary();
        return [.. requests.Zip(steps, (request, step) => step is null ? Missing(request) : Result(products[step]))];

        static LinkResult Missing(LinkRequest request) => new(
            null,
            request is LinkRequest.Relink relink
                ? $"The Makefile builds no program named {relink.Program}."
                : "The Makefile builds no user program.");

        static LinkResult Result(Product product) =>
            product.Succeeded ? new(product.Content, null) : new(null, Product.ReadableLog(product));
    }

    public void Dispose() => folder.Dispose();

    private Step? Link(LinkRequest request, IReadOnlyList<ProgramRecipe> built) => request switch
    {
        LinkRequest.Probe probe => ProgramRecipe.Typical(built)?.LinkInstead(
            probe.Main.File, Output(probe.Main.File.Key), runner.Workshop.Tools),
        LinkRequest.Relink relink => built.FirstOrDefault(program => program.Name == relink.Program)?.Relink(
            [relink.Extra.File],
            relink.WrappedSymbols.Select(symbol => $"--wrap={symbol}"),
            Output([relink.Program, relink.Extra.File.Key, .. relink.WrappedSymbols]),
            runner.Workshop.Tools),
        _ => null,
    };

    private static string Output(params IEnumerable<string> request) => $".linked/{Artifact.Hash(request)}";

    private VariantBuild.Bootable Save(BuildVariant variant, TreeBuild build, IReadOnlyList<Diagnostic> newWarnings)
    {
        var system = new BuiltSystem(
            folder[$"{variant.Name}.kernel"], folder[$"{variant.Name}.img"], build.Warnings, build.Allowances);
        File.WriteAllBytes(system.KernelPath, build.Kernel);
        build.Disk.Save(system.DiskPath);
        return new(variant, system, build.Disk, newWarnings, build.Shortfall);
    }
}
