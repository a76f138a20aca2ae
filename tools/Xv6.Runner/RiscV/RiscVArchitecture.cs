using System.Buffers.Binary;
using System.Text.RegularExpressions;
using Xv6.Hosting;
using Xv6.Runner.Qemu;

namespace Xv6.Runner.RiscV;

/// <summary>QEMU's 64-bit virt machine: no firmware, a virtio disk, and a virtio console for the trace.</summary>
/// <remarks>
/// QEMU does not say whether a RISC-V CPU has halted, so that is read from the code: a halted CPU points just past a
/// <c>wfi</c>. Every xv6 kernel runs at its physical addresses, so its code can be read whatever page table is active.
/// </remarks>
internal sealed partial class RiscVArchitecture : IArchitecture
{
    private const ulong StartOfMemory = 0x8000_0000;
    private const ulong MemorySize = 256 << 20;
    private const int DeepestStack = 16;
    private const ulong InterruptsOn = 1 << 1;
    private const ulong SupervisorInterrupts = 0x222;

    /// <summary>The machine's timer, which counts in the same units as a <see cref="TimeSpan"/>.</summary>
    private const ulong TimerAddress = 0x200_bff8;

    /// <summary>Whether the disk speaks the virtio of before version 1, as MIT's kernels did until 2022.</summary>
    private bool IsLegacy { get; init; }

    /// <summary>Whether the kernel sets its timer through the Sstc extension, as MIT's have since 2024.</summary>
    private bool NeedsSstc { get; init; }

    public string Name => "riscv";

    public ushort ElfMachine => 243;

    public string QemuPath => Executables.Require("qemu-system-riscv64", "qemu-system-misc");

    public IReadOnlyList<string> Addr2LineNames { get; } =
        ["riscv64-linux-gnu-addr2line", "riscv64-unknown-elf-addr2line", "addr2line"];

    public IKeyboardAndScreen? KeyboardAndScreen => null;

    public ulong KernelOffset => 0;

    public bool StopsBeforeWatchedWrite => true;

    /// <summary>MIT's driver gained a panic about FEATURES_OK when it moved to virtio 1.</summary>
    public IArchitecture SuitedTo(MachineImage image)
    {
        ReadOnlySpan<byte> kernel = File.ReadAllBytes(image.KernelPath);
        var isMits = kernel.IndexOf("could not find virtio disk"u8) >= 0;
        return new RiscVArchitecture
        {
            IsLegacy = isMits && kernel.IndexOf("FEATURES_OK unset"u8) < 0,
            NeedsSstc = isMits && WritesStimecmp(kernel),
        };
    }

    // Our kernel's timer is the real-time clock, which must therefore stop when the machine does.
    public IEnumerable<string> BoardArguments(int cpus, string drive) =>
    [
        "-machine", "virt", "-bios", "none", "-smp", $"{cpus}", "-m", $"{MemorySize >> 20}", "-rtc", "clock=vm",
        "-global", $"virtio-mmio.force-legacy={(IsLegacy ? "true" : "false")}",
        "-drive", $"{drive},if=none,id=disk", "-device", "virtio-blk-device,drive=disk,bus=virtio-mmio-bus.0",
        .. BootCode.Arguments(cpus),

        // A QEMU before 7.2 refuses this by name. Without it, the kernel would hang and say nothing.
        .. NeedsSstc ? ["-cpu", "rv64,sstc=on"] : Array.Empty<string>(),
    ];

    public IEnumerable<string> HeadlessArguments(string? traceFile) => traceFile is null
        ? []
        :
        [
            "-chardev", $"file,id=trace,path={traceFile}",
            "-device", "virtio-serial-device,bus=virtio-mmio-bus.1,max_ports=1",
            "-device", "virtconsole,chardev=trace",
        ];

    public bool IsLoadError(string errors) => LoadError().IsMatch(errors);

    public Task PrepareDevicesAsync(QmpClient qmp, CancellationToken cancellation) => Task.CompletedTask;

    public async Task<IReadOnlyList<CpuState>> ReadCpusAsync(QmpClient qmp, CancellationToken cancellation)
    {
        List<CpuState> cpus = [];
        foreach (Match registers in Registers().Matches(await qmp.MonitorAsync("info registers -a", cancellation)))
        {
            var pc = Hex(registers, "pc");
            var code = await ReadCodeAsync(qmp, pc, cancellation);
            var halted = WaitingCode.IsAfterHalt(code);

            // What mie allows ends a halt even with interrupts off, and always interrupts a program.
            // MIT's panic may leave them on, but each interrupt returns to the same loop, so they do not count.
            var isOpen = halted
                || !IsInMemory(pc)
                || ((Hex(registers, "mstatus") & InterruptsOn) != 0 && !WaitingCode.IsEmptyLoop(code));
            var takesInterrupts = isOpen && (Hex(registers, "mie") & SupervisorInterrupts) != 0;
            cpus.Add(new(pc, takesInterrupts, halted, Paging: Hex(registers, "satp") != 0));
        }

        return cpus;
    }

    public async Task<TimeSpan> ReadClockAsync(QmpClient qmp, CancellationToken cancellation)
    {
        var printed = await qmp.MonitorAsync($"xp /1gx 0x{TimerAddress:x}", cancellation);
        return TimeSpan.FromTicks(Convert.ToInt64(printed.Split(':')[1].Trim(), 16));
    }

    public async Task<bool> IsEmptyLoopAsync(QmpClient qmp, int cpu, ulong address, CancellationToken cancellation) =>
        WaitingCode.IsEmptyLoop(await ReadCodeAsync(qmp, address, cancellation));

    /// <summary>Ours prints addresses within calls. MIT's prints only a trap's own address, before the panic.</summary>
    public IEnumerable<uint> ReadPanicAddresses(string linesBefore, string linesAfter) =>
        KernelTrap().Matches(linesBefore).TakeLast(1).Concat(StackEntry().Matches(linesAfter))
            .Select(match => (uint)Hex(match, "address"));

    /// <remarks>
    /// A panic that leaves interrupts on may be caught in a handler, so the stack is read until two readings agree.
    /// </remarks>
    public async Task<IReadOnlyList<uint>> ReadCallsAsync(QmpClient qmp, int cpu, CancellationToken cancellation)
    {
        const int MostReadings = 30;
        IReadOnlyList<uint> best = [];
        for (var reading = 0; reading < MostReadings; reading++)
        {
            var calls = await WalkStackAsync(qmp, cpu, cancellation);
            if (calls.Count > 1 && calls.Skip(1).SequenceEqual(best.Skip(1)))
            {
                break;
            }

            best = calls.Count > 1 ? calls : best;
        }

        return best;
    }

    /// <summary>Follows frame pointers. Below each lie the caller's frame pointer and the return address.</summary>
    private static async Task<IReadOnlyList<uint>> WalkStackAsync(
        QmpClient qmp, int cpu, CancellationToken cancellation)
    {
        var registers = Registers().Match(await qmp.MonitorAsync("info registers", cancellation, cpu));
        var code = await ReadCodeAsync(qmp, Hex(registers, "pc"), cancellation);
        if (WaitingCode.IsAfterHalt(code) || !WaitingCode.IsEmptyLoop(code))
        {
            return [];
        }

        List<uint> calls = [(uint)Hex(registers, "pc")];
        for (var frame = Hex(registers, "s0"); calls.Count < DeepestStack;)
        {
            var record = FrameRecord().Match(await qmp.MonitorAsync($"x /2gx 0x{frame - 16:x}", cancellation, cpu));
            if (!record.Success || !IsInMemory(Hex(record, "return")))
            {
                break;
            }

            calls.Add((uint)Hex(record, "return") - 1);
            frame = Hex(record, "caller");
        }

        return calls;
    }

    /// <summary>Looks for <c>csrw stimecmp</c> from any register. Instructions start at even addresses.</summary>
    private static bool WritesStimecmp(ReadOnlySpan<byte> kernel)
    {
        for (var at = 0; at + sizeof(uint) <= kernel.Length; at += 2)
        {
            if ((BinaryPrimitives.ReadUInt32LittleEndian(kernel[at..]) & 0xfff07fff) == 0x14d01073)
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsInMemory(ulong address) => address - StartOfMemory < MemorySize;

    /// <summary>The code on both sides of an address, or nothing if that is not the kernel's.</summary>
    private static async Task<ushort[]> ReadCodeAsync(QmpClient qmp, ulong address, CancellationToken cancellation)
    {
        const int Length = 2 * WaitingCode.Reach;
        var start = address - (WaitingCode.Reach * sizeof(ushort));
        var code = IsInMemory(start) ? await qmp.ReadNumbersAsync($"xp /{Length}hx 0x{start:x}", cancellation) : [];
        return code.Length == Length ? [.. code.Select(number => (ushort)number)] : [];
    }

    private static ulong Hex(Match match, string group) => Convert.ToUInt64(match.Groups[group].Value, 16);

    [GeneratedRegex("could not load kernel|ROM regions are overlapping", RegexOptions.IgnoreCase)]
    private static partial Regex LoadError();

    [GeneratedRegex(
        @" pc +(?<pc>\w+).*? mstatus +(?<mstatus>\w+).*? mie +(?<mie>\w+).*? satp +(?<satp>\w+).*?/s0 +(?<s0>\w+)",
        RegexOptions.Singleline)]
    private static partial Regex Registers();

    [GeneratedRegex(@": 0x(?<caller>[0-9a-f]{16}) 0x(?<return>[0-9a-f]{16})")]
    private static partial Regex FrameRecord();

    [GeneratedRegex(@"sepc=0x0*(?<address>8[0-9a-f]{7})\b.*\n\z")]
    private static partial Regex KernelTrap();

    [GeneratedRegex(@"\b0x0*(?<address>8[0-9a-fA-F]{7})\b")]
    private static partial Regex StackEntry();
}
