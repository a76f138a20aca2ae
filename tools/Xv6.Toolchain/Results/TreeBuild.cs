using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Disks;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Results;

/// <summary>A tree that has been built for one variant, in memory.</summary>
/// <param name="Kernel">An ELF file that QEMU can start.</param>
/// <param name="Disk">The file system.</param>
/// <param name="Programs">How each program was built.</param>
/// <param name="Warnings">Those of the compiler and the assembler.</param>
/// <param name="Notes">The workarounds that the tree needed, a sentence each.</param>
/// <param name="ProgramFailure">Why some of the programs are not on the disk, if any are not.</param>
/// <param name="FailedTargets">The files that could not be made, each with its own part of the log.</param>
internal sealed record TreeBuild(
    byte[] Kernel,
    DiskImage Disk,
    IReadOnlyList<ProgramRecipe> Programs,
    IReadOnlyList<Diagnostic> Warnings,
    IReadOnlyList<string> Notes,
    BuildException? ProgramFailure,
    IReadOnlyList<FailedTarget> FailedTargets)
{
    /// <summary>Why the kernel cannot be started, if it cannot.</summary>
    public BuildException? WhyUnbootable(Target target) =>
        target.WhyUnbootable(Kernel) is { } fault ? new("", fault) : null;

    /// <summary>
    /// The warnings about source files, in an order that does not depend on which was compiled first.
    /// </summary>
    public static IReadOnlyList<Diagnostic> WarningsIn(string log) =>
    [
        .. Diagnostic.Parse(log).Where(found => found is { Severity: Severity.Warning, File: not null })
            .OrderBy(warning => warning.File, StringComparer.Ordinal).ThenBy(warning => warning.Line),
    ];
}
