namespace Xv6.Runner.RiscV;

/// <summary>A few instructions that every CPU runs before the kernel, in place of firmware.</summary>
/// <remarks>
/// MIT's kernels from before 2021 do not set up physical memory protection (PMP). Today's QEMU then denies them all
/// memory, and they hang without a word. This code opens it, and lets programs read the cycle counter as they can on
/// x86. A kernel that does either for itself is none the worse.
/// </remarks>
internal static class BootCode
{
    /// <summary>Beyond the memory that MIT's kernels use. Ours may reuse it, once every CPU is past it.</summary>
    private const ulong Address = 0x8f00_0000;

    private static readonly uint[] Instructions =
    [
        0xfff00293, // li t0, -1
        0x3b029073, // csrw pmpaddr0, t0
        0x3a0fd073, // csrwi pmpcfg0, 0x1f
        0x3063d073, // csrwi mcounteren, 7
        0x1063d073, // csrwi scounteren, 7
        0x000012b7, // li t0, 0x1000, which is QEMU's own reset code
        0x00028067, // jr t0
    ];

    /// <summary>QEMU's arguments that put it in memory, and start each CPU there.</summary>
    public static IEnumerable<string> Arguments(int cpus) => Instructions
        .Select((word, index) => $"loader,addr=0x{Address + (uint)(index * sizeof(uint)):x},data=0x{word:x},data-len=4")
        .Concat(Enumerable.Range(0, cpus).Select(cpu => $"loader,addr=0x{Address:x},cpu-num={cpu}"))
        .SelectMany(device => new[] { "-device", device });
}
