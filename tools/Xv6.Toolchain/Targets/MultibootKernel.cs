using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Xv6.Toolchain.Targets;

/// <summary>What a multiboot loader needs of a kernel's ELF file, which is untrusted.</summary>
internal static class MultibootKernel
{
    private const int Load = 1;

    /// <summary>Why QEMU would refuse to start the kernel, or null.</summary>
    public static string? Fault(byte[] kernel)
    {
        if (kernel is not [0x7f, (byte)'E', (byte)'L', (byte)'F', 1, 1, ..] || Segments(kernel).IsEmpty)
        {
            return "The kernel is not a 32-bit ELF program.";
        }

        var words = MemoryMarshal.Cast<byte, uint>(kernel.AsSpan(0, Math.Min(kernel.Length, 8192)));
        for (var index = 0; index + 2 < words.Length; index++)
        {
            if (words[index] == 0x1BADB002 && unchecked(words[index] + words[index + 1] + words[index + 2]) == 0)
            {
                return null;
            }
        }

        return "The kernel has no multiboot header in its first 8 KB. Link entry.S first.";
    }

    /// <summary>
    /// Loads every segment at the same distance from its address as the first. Old linker scripts lose that distance
    /// after their debugging sections, and the kernel's data would be loaded where there is no memory.
    /// </summary>
    /// <returns>Whether anything had to change.</returns>
    public static bool FixLoadAddresses(byte[] kernel)
    {
        uint? distance = null;
        var changed = false;
        foreach (ref var segment in Segments(kernel))
        {
            if (segment.Type == Load && segment.MemorySize > 0)
            {
                distance ??= unchecked(segment.Address - segment.LoadAddress);
                if (segment.Address >= distance && segment.LoadAddress != segment.Address - distance)
                {
                    segment.LoadAddress = segment.Address - distance.Value;
                    changed = true;
                }
            }
        }

        return changed;
    }

    private static Span<Segment> Segments(byte[] kernel)
    {
        const int HeaderBytes = 52;
        if (kernel.Length < HeaderBytes)
        {
            return [];
        }

        long start = BinaryPrimitives.ReadUInt32LittleEndian(kernel.AsSpan(28));
        var length = BinaryPrimitives.ReadUInt16LittleEndian(kernel.AsSpan(44)) * Marshal.SizeOf<Segment>();
        return start + length <= kernel.Length
            ? MemoryMarshal.Cast<byte, Segment>(kernel.AsSpan((int)start, length))
            : [];
    }

    [StructLayout(LayoutKind.Sequential)]
    private record struct Segment(
        uint Type, uint Offset, uint Address, uint LoadAddress, uint FileSize, uint MemorySize, uint Flags,
        uint Alignment);
}
