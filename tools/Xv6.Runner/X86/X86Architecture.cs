using System.Text.RegularExpressions;
using Xv6.Hosting;
using Xv6.Runner.Qemu;

namespace Xv6.Runner.X86;

/// <summary>The 32-bit PC: a Multiboot kernel, an IDE disk, and the debug port 0xE9 for the trace.</summary>
internal sealed partial class X86Architecture : IArchitecture
{
    private const uint InterruptFlag = 1 << 9;
    private const uint PagingBit = 1u << 31;
    private const uint SerialDataReady = 1;

    private bool NeedsNoBios { get; init; }

    public string Name => "x86";

    public ushort ElfMachine => 3;

    public string QemuPath => Executables.Require("qemu-system-i386", "qemu-system-x86");

    public IReadOnlyList<string> Addr2LineNames { get; } =
        ["i686-linux-gnu-addr2line", "i686-elf-addr2line", "addr2line"];

    public IKeyboardAndScreen? KeyboardAndScreen { get; } = new PcKeyboardAndScreen();

    public ulong KernelOffset => 0x8000_0000;

    public bool StopsBeforeWatchedWrite => false;

    public bool CanBeReset => true;

    public IReadOnlyDictionary<ulong, int> MemoryToClear { get; } = new Dictionary<ulong, int>
    {
        [PcKeyboardAndScreen.ScreenAddress] = 2 * Screen.Width * Screen.Height,
    };

    /// <summary>
    /// MIT's kernels read the BIOS's data area, unless they were linked with code that stands in for it.
    /// </summary>
    public IArchitecture SuitedTo(MachineImage image) => new X86Architecture
    {
        NeedsNoBios = image.HasOurKernel || image.KernelHolds("@@needs no BIOS@@"u8),
    };

    // Without sockets=, the MP table lists only one CPU.
    public IEnumerable<string> BoardArguments(int cpus, string drive) =>
        ["-smp", $"{cpus},sockets={cpus}", "-m", "256", "-drive", $"{drive},index=1"];

    public IEnumerable<string> HeadlessArguments(string? traceFile)
    {
        List<string> arguments = ["-machine", "pc,acpi=off,smm=off,vmport=off", "-device", "isa-vga"];
        if (NeedsNoBios)
        {
            // This firmware only loads the kernel, in a tenth of the time that a full BIOS takes.
            arguments.AddRange("-bios", "qboot.rom");
        }

        if (traceFile is not null)
        {
            arguments.AddRange("-debugcon", $"file:{traceFile}");
        }

        return arguments;
    }

    public bool IsLoadError(string errors) => LoadError().IsMatch(errors);

    /// <summary>Does what a full BIOS would have done.</summary>
    public async Task PrepareDevicesAsync(QmpClient qmp, CancellationToken cancellation)
    {
        string[] steps =
        [
            "o /b 0x3c2 0x67", // the video card's registers answer at their colour addresses
            "o /b 0x64 0x60",
            "o /b 0x60 0x45", // the keyboard interrupts, and sends scan codes of set 1
            "o /w 0xcf8 0x80000070",
            "o /b 0xcfe 0x4a", // plain RAM lies behind the screen, which is far faster
            "o /b 0x43 0x30", // the interval timer fires once, and not again until a kernel programs it
        ];
        foreach (var step in steps)
        {
            await qmp.MonitorAsync(step, cancellation);
        }
    }

    public async Task<bool> TryFinishResetAsync(QmpClient qmp, CancellationToken cancellation)
    {
        // The clock's seconds, minutes and hours go back to zero, since a kernel may seed its lottery from them.
        foreach (var register in (int[])[0, 2, 4])
        {
            await qmp.MonitorAsync($"o /h 0x70 {register}", cancellation);
        }

        // Input that the last kernel never read is still on its way, and the screen is only cleared if it is plain RAM.
        var serialStatus = await qmp.ReadNumbersAsync("i /b 0x3fd", cancellation);
        var firstCells = await qmp.ReadNumbersAsync($"xp /1wx {PcKeyboardAndScreen.ScreenAddress}", cancellation);
        return (serialStatus[^1] & SerialDataReady) == 0 && firstCells is [0];
    }

    public async Task<IReadOnlyList<CpuState>> ReadCpusAsync(QmpClient qmp, CancellationToken cancellation) =>
    [
        .. Registers().Matches(await qmp.MonitorAsync("info registers -a", cancellation))
            .Select(match => new CpuState(
                Instruction: Hex(match, "eip"),
                TakesInterrupts: (Hex(match, "flags") & InterruptFlag) != 0,
                Halted: match.Groups["halted"].Value == "1",
                Paging: (Hex(match, "cr0") & PagingBit) != 0)),
    ];

    public async Task<TimeSpan> ReadClockAsync(QmpClient qmp, CancellationToken cancellation)
    {
        var date = await qmp.ExecuteAsync(
            "qom-get", new() { ["path"] = "/machine", ["property"] = "rtc-time" }, cancellation);
        var days = (((Field("tm_year") * 12) + Field("tm_mon")) * 31) + Field("tm_mday");
        var hours = (days * 24) + Field("tm_hour");
        return TimeSpan.FromSeconds((hours * 3600) + (Field("tm_min") * 60) + Field("tm_sec"));

        long Field(string name) => (long)date[name]!;
    }

    public async Task<bool> IsEmptyLoopAsync(QmpClient qmp, int cpu, ulong address, CancellationToken cancellation)
    {
        // Fewer bytes come back if some are not mapped.
        const int Length = 2 * EmptyLoop.Reach;
        var start = (uint)address - EmptyLoop.Reach;
        var code = await qmp.ReadNumbersAsync($"x /{Length}bx 0x{start:x}", cancellation, cpu);
        return code.Length == Length && EmptyLoop.IsAtCentre([.. code.Select(number => (byte)number)]);
    }

    /// <summary>
    /// Ours prints addresses within calls, with "0x". MIT's prints where they return to, after a trap's own address.
    /// </summary>
    public IEnumerable<uint> ReadPanicAddresses(string linesBefore, string linesAfter)
    {
        var trap = KernelTrap().Matches(linesBefore).TakeLast(1).Select(match => Hex(match, "address"));
        var calls = StackEntry().Matches(linesAfter)
            .Select(match => Hex(match, "address") - (match.Groups["prefix"].Success ? 0u : 1u));
        return trap.Concat(calls);
    }

    private static uint Hex(Match match, string group) => Convert.ToUInt32(match.Groups[group].Value, 16);

    // QEMU also says "kernel" of the host's, in other messages.
    [GeneratedRegex(
        @"multiboot|load(ing)? (\w+ )?kernel|kernel (header|too old|file|does not fit)|x86-64 image|_addr address",
        RegexOptions.IgnoreCase)]
    private static partial Regex LoadError();

    [GeneratedRegex(
        @"EIP=(?<eip>\w+) EFL=(?<flags>\w+).*?HLT=(?<halted>\d).*?CR0=(?<cr0>\w+)",
        RegexOptions.Singleline)]
    private static partial Regex Registers();

    [GeneratedRegex(@"unexpected trap \d+ from cpu \d+ eip (?<address>[0-9a-f]{8})")]
    private static partial Regex KernelTrap();

    [GeneratedRegex(@"\b(?<prefix>0x)?(?<address>8[0-9a-fA-F]{7})\b")]
    private static partial Regex StackEntry();
}
