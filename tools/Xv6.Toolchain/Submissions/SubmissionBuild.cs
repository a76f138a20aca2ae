using Xv6.Hosting;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Results;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Submissions;

/// <summary>One submission, built for each variant that was asked for. Disposal deletes its files.</summary>
internal sealed class SubmissionBuild : IDisposable
{
    private readonly ScratchDirectory folder = new();
    private readonly Dictionary<BuildVariant, ProgramFinder> finders;
    private readonly GradedTreeBuilder source;

    public SubmissionBuild(
        IReadOnlyList<GradedTreeBuilder.Outcome> outcomes, BaseTree baseTree, GradedTreeBuilder source)
    {
        this.source = source;
        finders = outcomes.ToDictionary(outcome => outcome.Variant, outcome => new ProgramFinder(source.Tree, outcome));
        ComesFromBase = baseTree.IsOriginOf(source.Tree);
        try
        {
            Variants =
            [
                .. outcomes.Select(outcome => outcome.Build is { } build
                    ? Save(outcome.Variant, build, baseTree.NewWarnings(source.Tree, outcome.Variant, build.Warnings))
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

    /// <summary>
    /// Whether the tree is the base with a student's changes. If not, its new warnings may be those of its own base.
    /// </summary>
    public bool ComesFromBase { get; }

    public VariantBuild this[BuildVariant variant] => Variants.First(build => build.Variant == variant);

    /// <summary>
    /// Links programs against what was built for a variant, in one sandbox. A link whose inputs are those of an earlier
    /// one, under any variant, costs nothing.
    /// </summary>
    /// <returns>A result for each request, in order.</returns>
    public async Task<IReadOnlyList<LinkResult>> LinkAsync(
        BuildVariant variant, IReadOnlyList<LinkRequest> requests, CancellationToken cancellation)
    {
        var finder = finders[variant];
        var steps = requests.Select(request => Link(request, finder)).ToList();
        var possible = steps.OfType<Step>().ToList();
        var products = possible.Zip(await source.Runner.RunAsync(possible, cancellation)).ToDictionary();
        return [.. requests.Zip(steps, (request, step) => Result(request, step is null ? null : products[step]))];

        LinkResult Result(LinkRequest request, Product? product)
        {
            var wanted = (request as LinkRequest.Relink)?.Program;
            if (product is null)
            {
                return new(null, wanted is null ? "The Makefile builds no user program." : finder.WhyMissing(wanted));
            }

            var found = wanted is null ? null : finder.Find(wanted)!.Name;
            var note = found == wanted ? null : $"There is no program named {wanted}, so {found} was taken for it.";
            return product.Succeeded ? new(product.Content, null, note) : new(null, Product.ReadableLog(product), note);
        }
    }

    public void Dispose() => folder.Dispose();

    private Step? Link(LinkRequest request, ProgramFinder finder) => request switch
    {
        LinkRequest.Probe probe => ProgramRecipe.Typical(finder.Programs)?.LinkInstead(
            probe.Main.File, Output(probe.Main.File.Key), source.Tools),
        LinkRequest.Relink relink => finder.Find(relink.Program)?.Relink(
            [relink.Extra.File],
            relink.WrappedSymbols.Select(symbol => $"--wrap={symbol}"),
            Output([relink.Program, relink.Extra.File.Key, .. relink.WrappedSymbols]),
            source.Tools),
        _ => null,
    };

    private static string Output(params IEnumerable<string> request) => $".linked/{Artifact.Hash(request)}";

    private VariantBuild.Bootable Save(BuildVariant variant, TreeBuild build, IReadOnlyList<Diagnostic> newWarnings)
    {
        var system = new BuiltSystem(
            folder[$"{variant.Name}.kernel"], folder[$"{variant.Name}.img"], build.Warnings, build.Notes);
        File.WriteAllBytes(system.KernelPath, build.Kernel);
        build.Disk.Save(system.DiskPath);
        return new(variant, system, build.Disk, newWarnings, build.ProgramFailure)
        {
            Hash = Artifact.Hash(build.Kernel) + Artifact.Hash(build.Disk.Bytes.Span.TrimEnd((byte)0)),
        };
    }
}
