using System.Text.RegularExpressions;
using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Toolchain.Additions;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.LocalBuilds;
using Xv6.Toolchain.Make;
using Xv6.Toolchain.Repairs;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Submissions;

/// <summary>Builds students' trees in the sandbox. One builder serves a whole class, any number at once.</summary>
/// <remarks>
/// Only trusted trees, such as the base, add to the cache that submissions share. What a submission's build makes is
/// seen by its own variants and by nothing else.
/// </remarks>
internal sealed partial class SubmissionBuilder(
    CrossTools tools, BatchExecutor executor, ProductStore store, MakeOptions makeOptions, BaseTree baseTree)
{
    /// <summary>The base's architecture.</summary>
    public Target Target => tools.Target;

    /// <summary>
    /// Builds the base, to learn which warnings are its own and to share what a submission leaves unchanged.
    /// </summary>
    /// <exception cref="InputException">The base does not build.</exception>
    public static async Task<SubmissionBuilder> CreateAsync(
        string baseDirectory,
        IReadOnlyList<BuildVariant> variants,
        Sandbox sandbox,
        SubmissionOptions options,
        CancellationToken cancellation)
    {
        var loaded = SourceTree.Load(baseDirectory, isTrusted: true);
        var tools = CrossTools.Discover(options.ToolPrefix, Target.For(path => loaded[path] is not null));
        var tree = TreeRepair.Apply(loaded.For(tools.Target), tools.Target);
        var executor = new BatchExecutor(sandbox, options.Limits, [tools.Compiler, tools.Linker]);
        var store = new ProductStore(options.CacheDirectory ?? UserCache.Folder("build"));
        store.Prune();

        // Debugging data is cut down to the line numbers that a panic needs, which does not change the code.
        var flags = WarningFlag().Matches(tree.Makefile?.Text ?? "").Select(match => match.Value);
        var makeOptions = new MakeOptions
        {
            GraderFlags = ["-g1", .. flags.Where(Flags.ChoosesWarnings).Distinct()],
            Additions = KernelAdditions.Shortcuts,
        };
        var source = new GradedTreeBuilder(tree, tools, new(executor, store, isTrusted: true), makeOptions);
        var outcomes = await source.BuildAsync(variants, cancellation);
        if (outcomes[0].Fault is { } fault)
        {
            throw new InputException($"The base in {baseDirectory} does not build:\n{fault.Log}", fault);
        }

        var warnings = outcomes.ToDictionary(each => each.Variant, each => (each.Build ?? outcomes[0].Build!).Warnings);
        makeOptions = makeOptions with { InitialCache = source.CompilerCache };
        return new(tools, executor, store, makeOptions, new(tree, warnings));
    }

    /// <summary>
    /// Adds another tree of the staff's to the shared cache, which speeds up submissions that resemble it.
    /// </summary>
    public Task TrustAsync(string directory, IReadOnlyList<BuildVariant> variants, CancellationToken cancellation) =>
        Prepare(SourceTree.Load(directory, isTrusted: true), isTrusted: true).BuildAsync(variants, cancellation);

    /// <summary>
    /// Builds a tree with its own Makefile, for each variant. A build that fails is an outcome, not an exception.
    /// </summary>
    /// <exception cref="InputException">The tree cannot be read, is too large, or is for another CPU.</exception>
    /// <exception cref="HostException">The host failed, which says nothing about the tree.</exception>
    public async Task<SubmissionBuild> BuildAsync(
        string directory, IReadOnlyList<BuildVariant> variants, CancellationToken cancellation)
    {
        var source = Prepare(SourceTree.Load(directory, isTrusted: false), isTrusted: false);
        return new(await source.BuildAsync([.. variants.Distinct()], cancellation), baseTree, source);
    }

    /// <summary>Compiles a freestanding C file of the staff's, which may include headers from its own folder.</summary>
    /// <exception cref="InputException">It does not compile without warnings.</exception>
    public async Task<TrustedObject> CompileTrustedAsync(string path, CancellationToken cancellation)
    {
        var source = AddedFile.Load(path);
        var compile = tools.Compile(
            new([.. tools.Target.FreestandingFlags, "-c", "-o", $".trusted/{source.Name}.o", source.Files[0].Path]),
            new(source.Files));
        var runner = new StepRunner(new(), store, isTrusted: true);
        var product = (await runner.RunAsync([compile], cancellation))[0];
        return product.Succeeded
            ? new(new($".trusted/{compile.Key}/{source.Name}.o", product.Content!))
            : throw new InputException($"{path} does not compile:\n{source.Relocate(Product.ReadableLog(product))}");
    }

    private GradedTreeBuilder Prepare(SourceTree tree, bool isTrusted)
    {
        if (Target.Of(path => tree[path] is not null) is [var own, ..] all && !all.Contains(Target))
        {
            throw new InputException(
                $"The tree is for {own.Name}, but it is being graded against a base for {Target.Name}.");
        }

        var repaired = TreeRepair.Apply(tree.For(Target), Target, baseTree.Original);
        return new(repaired, tools, new(executor, store, isTrusted), makeOptions);
    }

    [GeneratedRegex(@"(?<=^[^#\n]*[\s=])-(W[\w=+,-]+|w)(?=[\s\\]|$)", RegexOptions.Multiline)]
    private static partial Regex WarningFlag();
}
