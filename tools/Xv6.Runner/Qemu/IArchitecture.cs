namespace Xv6.Runner.Qemu;

/// <summary>One CPU's registers, as far as the runner needs them.</summary>
internal readonly record struct CpuState(ulong Instruction, bool TakesInterrupts, bool Halted, bool Paging);

/// <summary>Everything about a machine that depends on the CPU's architecture, or on QEMU's board for it.</summary>
internal interface IArchitecture
{
    /// <summary>What <c>--arch</c> calls it.</summary>
    string Name { get; }

    /// <summary>The <c>e_machine</c> of its kernels' ELF headers.</summary>
    ushort ElfMachine { get; }

    /// <summary>The full path of its QEMU. If that is missing, this throws, and names the package.</summary>
    string QemuPath { get; }

    /// <summary>The names that an addr2line for it may have, best first.</summary>
    IReadOnlyList<string> Addr2LineNames { get; }

    /// <summary>Null for a board that has only a serial port.</summary>
    IKeyboardAndScreen? KeyboardAndScreen { get; }

    /// <summary>How far above their physical addresses xv6 maps its own code and data.</summary>
    ulong KernelOffset { get; }

    /// <summary>Whether a watchpoint stops the CPU before the write, and not after it.</summary>
    bool StopsBeforeWatchedWrite { get; }

    /// <summary>Whether a reset reloads the whole kernel and resets every device, in every version of QEMU.</summary>
    bool CanBeReset => false;

    /// <summary>
    /// Memory that a kernel expects to be zero, and that a reset must therefore clear: lengths by address.
    /// </summary>
    IReadOnlyDictionary<ulong, int> MemoryToClear => new Dictionary<ulong, int>();

    /// <summary>The same architecture, with the variety of each device that an untrusted kernel needs.</summary>
    IArchitecture SuitedTo(MachineImage image) => this;

    /// <summary>QEMU's arguments for the board of any machine: its CPUs, its memory and its disk.</summary>
    /// <param name="cpus">How many.</param>
    /// <param name="drive">The options of <c>-drive</c>, apart from where the disk is attached.</param>
    IEnumerable<string> BoardArguments(int cpus, string drive);

    /// <summary>Further arguments for a machine that a program drives.</summary>
    /// <param name="traceFile">The file that receives the kernel's trace, if one is wanted.</param>
    IEnumerable<string> HeadlessArguments(string? traceFile);

    /// <summary>Whether what QEMU printed says that it cannot load the kernel. It has no exit code for that.</summary>
    bool IsLoadError(string errors);

    /// <summary>Sets up the devices of a headless machine, before its CPUs start.</summary>
    Task PrepareDevicesAsync(QmpClient qmp, CancellationToken cancellation);

    /// <summary>Undoes what a reset leaves of the last boot. False if something is left even so.</summary>
    Task<bool> TryFinishResetAsync(QmpClient qmp, CancellationToken cancellation) => Task.FromResult(false);

    Task<IReadOnlyList<CpuState>> ReadCpusAsync(QmpClient qmp, CancellationToken cancellation);

    /// <summary>The guest's time since some fixed moment, to a second or better.</summary>
    Task<TimeSpan> ReadClockAsync(QmpClient qmp, CancellationToken cancellation);

    /// <summary>Whether the code at an address, as one CPU sees it, is a loop that does nothing.</summary>
    Task<bool> IsEmptyLoopAsync(QmpClient qmp, int cpu, ulong address, CancellationToken cancellation);

    /// <summary>The addresses of the calls in a panic, innermost first, from what was printed around it.</summary>
    IEnumerable<uint> ReadPanicAddresses(string linesBefore, string linesAfter);

    /// <summary>The calls that led to a CPU's empty loop, innermost first, if its kernel prints none.</summary>
    Task<IReadOnlyList<uint>> ReadCallsAsync(QmpClient qmp, int cpu, CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<uint>>([]);
}
