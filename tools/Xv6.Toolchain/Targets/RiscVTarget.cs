using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Xv6.Toolchain.Disks;

namespace Xv6.Toolchain.Targets;

/// <summary>64-bit RISC-V, which QEMU's virt machine starts with no firmware.</summary>
internal sealed class RiscVTarget : Target
{
    private const ushort ElfMachine = 243;
    private const ulong StartOfMemory = 0x8000_0000;

    public override string Id => "riscv";

    public override string Name => "64-bit RISC-V";

    public override string OutputSuffix => "-riscv";

    public override bool HasUsualTick => false;

    public override bool HasKeyboardAndScreen => false;

    public override string Debugger => "gdb-multiarch";

    public override DiskLayout DiskLayout => DiskLayout.StandardWithMagic;

    public override string HeaderFolder => "include/riscv";

    public override IReadOnlyList<string> ToolPrefixes => ["riscv64-linux-gnu-", "riscv64-unknown-elf-"];

    public override bool IsNative => RuntimeInformation.OSArchitecture is Architecture.RiscV64;

    public override string CompilerPackage => "gcc-riscv64-linux-gnu";

    public override string LibgccPackage => CompilerPackage;

    public override string MachineFlag => "-mabi=lp64d";

    public override string AssemblerFlag => "-march=rv64gc";

    public override string LinkerEmulation => "elf64lriscv";

    public override string LibcPackage => "libc6-dev-riscv64-cross";

    public override string PredefinedMacro => "__riscv";

    public override IReadOnlyList<string> FreestandingFlags =>
    [
        "-march=rv64gc", "-mabi=lp64d", "-mcmodel=medany", "-mno-relax", "-std=gnu11", "-Os", "-Wall", "-Wextra",
        "-Werror", "-ffreestanding", "-nostdinc", "-fno-pic", "-fno-pie", "-fno-stack-protector",
        "-fno-asynchronous-unwind-tables", "-fno-strict-aliasing",
    ];

    public override IReadOnlyList<CompilerDefault> NewDefaults { get; } =
        [CompilerDefault.PositionIndependence, CompilerDefault.StackProtection, CompilerDefault.C23];

    public override string HostHeaderFolder => "/usr/riscv64-linux-gnu/include";

    public override IReadOnlyList<string> EmptyHeaders => [];

    public override IReadOnlyList<string> Emulators => ["qemu", "qemu-system-riscv64"];

    public override IReadOnlyList<string> KernelPaths => ["build/kernel", "kernel/kernel"];

    public override IReadOnlyList<string> RawBinaries => ["user/initcode"];

    public override IReadOnlyDictionary<string, string> GeneratedSources { get; } =
        new Dictionary<string, string> { ["user/usys.S"] = "user/usys.pl" };

    protected override IReadOnlyList<string> IdentifyingPaths => ["kernel/riscv/machine.h", "kernel/riscv.h"];

    public override string? WhyUnbootable(byte[] kernel)
    {
        if (kernel is not [0x7f, (byte)'E', (byte)'L', (byte)'F', 2, 1, ..] || kernel.Length < 32
            || BinaryPrimitives.ReadUInt16LittleEndian(kernel.AsSpan(18)) != ElfMachine)
        {
            return "The kernel is not a 64-bit RISC-V ELF program.";
        }

        var entry = BinaryPrimitives.ReadUInt64LittleEndian(kernel.AsSpan(24));
        return entry == StartOfMemory
            ? null
            : $"The kernel's entry point is 0x{entry:x}, but QEMU starts it at 0x{StartOfMemory:x}. "
                + "Link entry.S first, at that address.";
    }

    public override bool FixLoadAddresses(byte[] kernel) => false;
}
