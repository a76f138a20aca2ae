using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Disks;

namespace Xv6.Toolchain.Submissions;

/// <summary>The result of building a submission for one variant.</summary>
internal abstract record VariantBuild(BuildVariant Variant)
{
    /// <summary>There is nothing to boot.</summary>
    /// <param name="Variant">What make was told.</param>
    /// <param name="Failure">The compiler's words, or the limit at which the build was stopped.</param>
    internal sealed record Failed(BuildVariant Variant, BuildException Failure) : VariantBuild(Variant);

    /// <summary>There is a kernel and a disk.</summary>
    /// <param name="Variant">What make was told.</param>
    /// <param name="System">The files, which last until the submission's build is disposed of.</param>
    /// <param name="Disk">The same disk in memory, to make copies of.</param>
    /// <param name="NewWarnings">The warnings that the base does not have.</param>
    /// <param name="ProgramFailure">Why some programs are missing from the disk, if any are.</param>
    internal sealed record Bootable(
        BuildVariant Variant, BuiltSystem System, DiskImage Disk, IReadOnlyList<Diagnostic> NewWarnings,
        BuildException? ProgramFailure)
        : VariantBuild(Variant)
    {
        /// <summary>Of the kernel and the disk.</summary>
        public required string Hash { get; init; }
    }
}
