using Xv6.Hosting.Sandboxing;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Submissions;

namespace Xv6.Toolchain.Tests.Fixtures;

internal static class Sandboxes
{
    private static readonly Lazy<Task<Sandbox>> Full = new(() => Sandbox.CreateAsync([], CancellationToken.None));

    public static Task<Sandbox> GetAsync(bool isolated = true) =>
        isolated ? Full.Value : Task.FromResult(Sandbox.LimitsOnly);

    /// <summary>
    /// A grader's builder with this tree as its base. Tests share one cache unless they ask for their own.
    /// </summary>
    public static async Task<SubmissionBuilder> AsBaseAsync(
        this Folder tree, bool isolated = true, ResourceLimits? limits = null, bool ownCache = false)
    {
        var options = new SubmissionOptions { CacheDirectory = ownCache ? tree.Cache : null };
        options = options with { Limits = limits ?? options.Limits };
        return await SubmissionBuilder.CreateAsync(
            tree.Path, Variants.All, await GetAsync(isolated), options, Cancellation);
    }

    /// <summary>Takes the tree for the base, changes it as a student would, and builds it for one policy.</summary>
    public static async Task<SubmissionBuild> SubmitAsync(this Folder tree, Action<Folder> change)
    {
        var builder = await SubmissionBuilder.CreateAsync(
            tree.Path, [Variants.Fifo], await GetAsync(), new(), Cancellation);
        change(tree);
        return await builder.BuildAsync(tree.Path, [Variants.Fifo], Cancellation);
    }

    public static BuildException Failure(this SubmissionBuild build) =>
        Assert.IsType<VariantBuild.Failed>(Assert.Single(build.Variants)).Failure;

    public static VariantBuild.Bootable Bootable(this SubmissionBuild build, BuildVariant policy) =>
        build[policy] as VariantBuild.Bootable ?? throw ((VariantBuild.Failed)build[policy]).Failure;
}
