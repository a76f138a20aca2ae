using Xv6.Grading.Assignments;
using Xv6.Hosting;
using Xv6.Toolchain;
using Xv6.Toolchain.LocalBuilds;

namespace Xv6.Grading.Probes;

/// <summary>Builds the user's own tree so that it boots under a policy, however that policy is chosen.</summary>
internal static class PolicySystemBuilder
{
    public static Task<BuiltSystem> BuildAsync(
        SystemBuilder builder, Policy policy, IEnumerable<string> addedFiles, CancellationToken cancellation) =>
        policy.Call is { } call
            ? BuildWithSelectorAsync(builder, policy.Build, call, addedFiles, cancellation)
            : builder.BuildAsync(policy.Build, addedFiles, cancellation);

    private static async Task<BuiltSystem> BuildWithSelectorAsync(
        SystemBuilder builder,
        BuildVariant variant,
        CallUse call,
        IEnumerable<string> addedFiles,
        CancellationToken cancellation)
    {
        using var folder = new ScratchDirectory();
        await File.WriteAllTextAsync(folder["init.c"], GeneratedSources.PolicySelector(call), cancellation);
        return await builder.BuildAsync(variant, [.. addedFiles, folder["init.c"]], cancellation);
    }
}
