using System.Buffers.Binary;
using Xv6.Runner.Qemu;
using Xv6.Runner.RiscV;
using Xv6.Runner.X86;

namespace Xv6.Runner;

/// <summary>The architectures that can be booted. To add one, give it a folder beside X86, and list it here.</summary>
internal static class Architectures
{
    private const int ElfMachineOffset = 18;

    public static IArchitecture Default { get; } = new X86Architecture();

    public static IReadOnlyList<IArchitecture> All { get; } = [Default, new RiscVArchitecture()];

    /// <summary>The one that a kernel was built for. For any other file the default, whose QEMU refuses it.</summary>
    public static IArchitecture Of(MachineImage image)
    {
        using var kernel = File.OpenHandle(image.KernelPath);
        Span<byte> field = stackalloc byte[sizeof(ushort)];
        RandomAccess.Read(kernel, field, ElfMachineOffset);
        var machine = BinaryPrimitives.ReadUInt16LittleEndian(field);
        return All.FirstOrDefault(architecture => architecture.ElfMachine == machine, Default).SuitedTo(image);
    }
}
