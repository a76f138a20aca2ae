using Xv6.Hosting.Sandboxing;
using Xv6.Toolchain.Submissions;

namespace Xv6.Toolchain.Tests.Fixtures;

internal static class Sandboxes
{
    private static readonly Lazy<Task<Sandbox>> Full = new(() => Sandbox.CreateAsync([], CancellationToken.None));

    public static Task<Sandbox> GetAsync(bool walls = true) => walls ? Full.Value : Task.FromResult(Sandbox.LimitsOnly);

    /// <summary>
    /// A grader's builder with this tree as its base. Tests share one cache unless they ask for their own.
    /// </summary>
    public static async Task<SubmissionBuilder> AsBaseAsync(
        this Folder tree, bool walls = true, ResourceLimits? limits = null, bool ownCache = false)
    {
        var options = new SubmissionOptions { CacheDirectory = ownCache ? tree.Cache : null };
        return await SubmissionBuilder.CreateAsync(
            tree.Path, Variants.All, await GetAsync(walls), options with { Limits = limits ?? options.Limits }, Cancellation);
    }

    public static VariantBuild.Bootable Bootable(this SubmissionBuild build, BuildVariant policy) =>
        build[policy] as VariantBuild.Bootable ?? throw ((VariantBuild.Failed)build[policy]).Failure;
}
