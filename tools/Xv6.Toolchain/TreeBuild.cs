using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Disks;
using Xv6.Toolchain.Make;

namespace Xv6.Toolchain;

/// <summary>A tree that has been built for one variant, in memory.</summary>
/// <param name="Kernel">An ELF file that a multiboot loader can start.</param>
/// <param name="Disk">The file system.</param>
/// <param name="Programs">How each program was built.</param>
/// <param name="Warnings">Those of the compiler and the assembler.</param>
/// <param name="Allowances">The faults of age that were allowed for, a sentence each.</param>
/// <param name="Shortfall">Why some of the programs are not on the disk, if any are not.</param>
internal sealed record TreeBuild(
    byte[] Kernel,
    DiskImage Disk,
    IReadOnlyList<ProgramRecipe> Programs,
    IReadOnlyList<Diagnostic> Warnings,
    IReadOnlyList<string> Allowances,
    BuildException? Shortfall)
{
    /// <summary>Why the kernel cannot be started, if it cannot.</summary>
    public BuildException? Unbootable => KernelFile.Fault(Kernel) is { } fault ? new("", fault) : null;

    /// <summary>
    /// The warnings about source files, in an order that does not depend on which was compiled first.
    /// </summary>
    public static IReadOnlyList<Diagnostic> WarningsIn(string log) =>
    [
        .. Diagnostic.Parse(log).Where(found => found is { Severity: Severity.Warning, File: not null })
            .OrderBy(warning => warning.File, StringComparer.Ordinal).ThenBy(warning => warning.Line),
    ];
}
