using System.Security.Cryptography;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Disks;
using Xv6.Toolchain.Results;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Plans;

/// <summary>
/// Builds a tree like ours by asking make what it would do, and then doing only what has not been done.
/// </summary>
/// <param name="tree">The sources.</param>
/// <param name="tools">The compiler and the linker.</param>
/// <param name="runner">Runs the steps.</param>
/// <param name="adjust">Changes the flags of each compilation.</param>
internal sealed class PlannedBuild(
    SourceTree tree, CrossTools tools, StepRunner runner, Func<IEnumerable<string>, IEnumerable<string>> adjust)
{
    private const string KernelPath = "build/kernel";

    /// <summary>The SHA-256 of mkfs.c and fs.h in the first released handout, which give the same image.</summary>
    private static readonly string[] ReleasedImageFormat =
    [
        "17a6138dee2dda1196dfcc88d34940aa2ee524a908cb4328273d1cacc2f74e19",
        "d3aa6a7322cda1b8393ad7e67d1e06c78f69299e7b7fe488d6c57b9268ae0e66",
    ];

    /// <summary>The other variants that are likely to be built from this tree.</summary>
    public IReadOnlyList<BuildVariant> Siblings { get; init; } = [];

    /// <summary>The image is packed in C#, which is right only while these files are as they are in our tree.</summary>
    private string[] ImageFormat =>
        ["mkfs/mkfs.c", $"{tools.Target.HeaderFolder}/fs.h", $"{tools.Target.HeaderFolder}/stat.h", "include/types.h"];

    /// <summary>Null if the tree does anything that only make itself can be relied on to do.</summary>
    public async Task<TreeBuild?> TryBuildAsync(BuildVariant variant, CancellationToken cancellation)
    {
        if (await TryPlanAsync(variant, cancellation) is not { } plan)
        {
            return null;
        }

        Dictionary<string, Step?> steps = [];
        foreach (var compile in plan.Compiles)
        {
            var arguments = compile.Arguments.ToArray();
            steps[compile.Output!] = tools.TryCompile(new([.. adjust(arguments[..^4]), .. arguments[^4..]]), tree);
        }

        var objects = steps.ToDictionary();
        plan.Links.ForEach(link => steps[link.Output!] = tools.TryLink(link, tree, objects));
        if (steps.ContainsValue(null) || !steps.ContainsKey(KernelPath)
            || !plan.ImageFiles.TrueForAll(path => steps.ContainsKey(path) || tree[path] is not null)
            || plan.ImageFiles.DistinctBy(ProgramRecipe.NameInImage).Count() < plan.ImageFiles.Count)
        {
            return null;
        }

        var goals = plan.Links.ConvertAll(link => link.Output!).Union(plan.ImageFiles.Where(steps.ContainsKey))
            .ToList();
        var products = goals.Zip(await runner.RunAsync(goals.ConvertAll(path => steps[path]!), cancellation))
            .ToDictionary();
        var programs = plan.Links.Where(link => link.Output != KernelPath && products[link.Output!].Succeeded)
            .Select(link => tools.Recipe(plan, link, steps[link.Output!]!));
        return Assemble(plan, products, [.. programs]);
    }

    private async Task<Plan?> TryPlanAsync(BuildVariant variant, CancellationToken cancellation)
    {
        if (tree.Makefile?.Text.Contains("build/mkfs", StringComparison.Ordinal) != true
            || !Array.TrueForAll(ImageFormat, IsOurs))
        {
            return null;
        }

        var plan = await Planner.TryPlanAsync(tree, Siblings.Prepend(variant), tools.Target, runner, cancellation);
        return plan is { Mkfs: null, Image: "build/fs.img", Conversions: [], Generators: [] }
            && plan.Compiles.TrueForAll(compile => compile.Arguments.Contains("-nostdinc"))
            ? plan
            : null;
    }

    private bool IsOurs(string path) =>
        tree[path]?.Content is { } content
        && (content.AsSpan().SequenceEqual(SourceFile.Embedded(path).Content)
            || ReleasedImageFormat.Contains(Convert.ToHexStringLower(SHA256.HashData(content))));

    private TreeBuild Assemble(Plan plan, Dictionary<string, Product> products, IReadOnlyList<ProgramRecipe> programs)
    {
        var log = Product.ReadableLog(products.Values);
        if (products[KernelPath] is not { Succeeded: true, Content: { } kernel })
        {
            throw new BuildException(log, decisiveLog: Product.ReadableLog(products[KernelPath]));
        }

        var disk = DiskImage.Create(tools.Target.DiskLayout);
        var built = plan.ImageFiles.Where(path => products.GetValueOrDefault(path)?.Succeeded != false);
        var problems = disk.Pack([.. built.ToDictionary(ProgramRecipe.NameInImage, Content)]);
        var isWhole = problems is null && products.Values.All(product => product.Succeeded);
        var failure = isWhole ? null : new BuildException(log, problems);
        var failed = products.Where(product => !product.Value.Succeeded)
            .Select(product => new FailedTarget(product.Key, Product.ReadableLog(product.Value)));
        return new(kernel, disk.Repacked(), programs, TreeBuild.WarningsIn(log), tree.Notes, failure, [.. failed]);

        byte[] Content(string path) => products.GetValueOrDefault(path)?.Content ?? tree[path]!.Content;
    }
}
