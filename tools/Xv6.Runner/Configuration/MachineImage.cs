using Xv6.Runner.Serial;

namespace Xv6.Runner;

/// <summary>A system that can be booted. Booting never changes its files.</summary>
/// <param name="KernelPath">
/// The kernel: an ELF file, whose header says which machine to boot. One for x86 needs a Multiboot header too.
/// </param>
/// <param name="DiskPath">The file system, attached as the second IDE disk, or on RISC-V by virtio.</param>
public sealed record MachineImage(string KernelPath, string DiskPath)
{
    /// <summary>Whether the kernel can send our console markers, as those that come from a handout can.</summary>
    internal bool HasOurKernel => KernelHolds(ConsoleMarker.Opening);

    /// <summary>If it is not empty, the disk holds this, and <see cref="DiskPath"/> is not read.</summary>
    internal ReadOnlyMemory<byte> DiskContent { get; init; }

    /// <summary>The files <c>kernel</c> and <c>fs.img</c> in a build's output folder.</summary>
    public static MachineImage InDirectory(string directory) =>
        new(Path.Combine(directory, "kernel"), Path.Combine(directory, "fs.img"));

    internal bool KernelHolds(ReadOnlySpan<byte> text) => File.ReadAllBytes(KernelPath).AsSpan().IndexOf(text) >= 0;

    internal ReadOnlyMemory<byte> ReadDisk() => DiskContent.IsEmpty ? File.ReadAllBytes(DiskPath) : DiskContent;
}
