using System.Runtime.InteropServices;
using Xv6.Toolchain.Disks;

namespace Xv6.Toolchain.Targets;

/// <summary>32-bit x86, started by QEMU's multiboot loader.</summary>
internal sealed class X86Target : Target
{
    /// <summary>These lie among the shared headers. Another architecture's come first on its include path.</summary>
    private static readonly string[] OwnHeaders =
        ["include/fs.h", "include/memlayout.h", "include/stat.h", "include/traps.h"];

    public override string Id => "x86";

    public override string Name => "32-bit x86";

    public override string OutputSuffix => "";

    public override bool HasUsualTick => true;

    public override bool HasKeyboardAndScreen => true;

    public override string Debugger => "gdb";

    public override DiskLayout DiskLayout => DiskLayout.Standard;

    public override string HeaderFolder => "include";

    public override IReadOnlyList<string> ToolPrefixes => ["i686-linux-gnu-", "i686-elf-"];

    public override bool IsNative => RuntimeInformation.OSArchitecture is Architecture.X64 or Architecture.X86;

    public override string CompilerPackage => "gcc-i686-linux-gnu";

    /// <summary>Not gcc-multilib, which cannot be installed beside any cross compiler.</summary>
    public override string LibgccPackage => "lib32gcc-$(gcc -dumpversion)-dev";

    public override string MachineFlag => "-m32";

    public override string AssemblerFlag => "--32";

    public override string LinkerEmulation => "elf_i386";

    public override string LibcPackage => "libc6-dev";

    public override string PredefinedMacro => "__i386__";

    public override IReadOnlyList<string> FreestandingFlags =>
    [
        "-m32", "-march=i686", "-std=gnu11", "-Os", "-Wall", "-Wextra", "-Werror", "-ffreestanding", "-nostdinc",
        "-fno-pic", "-fno-pie", "-fno-stack-protector", "-fcf-protection=none", "-fno-asynchronous-unwind-tables",
        "-fno-strict-aliasing",
    ];

    public override IReadOnlyList<CompilerDefault> NewDefaults { get; } =
    [
        CompilerDefault.PositionIndependence,
        CompilerDefault.StackProtection,
        new("control-flow protection", ["-fcf-protection=none"], ["__CET__ "], ["-fcf-protection"]),
        new("SSE instructions", ["-mno-sse", "-mno-mmx"], ["__SSE__ "], ["-mno-sse", "-march", "-mgeneral-regs-only"]),
        CompilerDefault.C23,
    ];

    /// <summary>The last flag keeps the assembler's property notes out of boot code.</summary>
    public override IEnumerable<string> CompatibilityFlags =>
        [MachineFlag, .. base.CompatibilityFlags, "-Wa,-mx86-used-note=no"];

    public override string HostHeaderFolder => "/usr/include/x86_64-linux-gnu";

    public override IReadOnlyList<string> EmptyHeaders => ["gnu/stubs-32.h"];

    public override IReadOnlyList<string> Emulators => ["qemu", "qemu-system-i386", "qemu-system-x86_64"];

    public override IReadOnlyList<string> KernelPaths => ["build/kernel", "kernel"];

    public override IReadOnlyList<string> RawBinaries => ["bootblock", "bootother", "entryother", "initcode"];

    public override IReadOnlyDictionary<string, string> GeneratedSources { get; } =
        new Dictionary<string, string> { ["vectors.S"] = "vectors.pl" };

    protected override IReadOnlyList<string> IdentifyingPaths =>
        ["kernel/x86/machine.h", "x86.h", "include/x86.h", "kernel/x86.h"];

    public override bool Owns(string path) => base.Owns(path) || OwnHeaders.Contains(path);

    public override string? WhyUnbootable(byte[] kernel) => MultibootKernel.Fault(kernel);

    public override bool FixLoadAddresses(byte[] kernel) => MultibootKernel.FixLoadAddresses(kernel);
}
