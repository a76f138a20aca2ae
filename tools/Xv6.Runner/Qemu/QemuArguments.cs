namespace Xv6.Runner.Qemu;

/// <summary>QEMU's command line. Every machine is emulated in software, and none has a network device.</summary>
internal static class QemuArguments
{
    // Names in the machine's directory, in which QEMU runs.
    public const string Kernel = "kernel";
    public const string Disk = "fs.img";
    public const string Serial = "serial";
    public const string Trace = "trace";
    public const string Socket = "qmp";
    public const string DebuggerSocket = "gdb";

    private static readonly string[] Common =
        ["-no-user-config", "-accel", "tcg,tb-size=32", "-nic", "none", "-no-reboot"];

    /// <summary>The file of zeros that is loaded at an address on each reset.</summary>
    public static string ZerosFor(ulong address) => $"zeros-{address:x}";

    /// <summary>A machine that waits to be told to go, with its serial port on standard input and output.</summary>
    public static IEnumerable<string> Headless(IArchitecture architecture, MachineOptions options)
    {
        List<string> arguments =
        [
            .. Common,
            .. architecture.BoardArguments(options.Cpus, $"file={Disk},format=raw,cache=unsafe"),
            .. architecture.HeadlessArguments(options.Cooperative ? Trace : null),
            .. architecture.MemoryToClear.Keys.SelectMany(Clear),
            "-nodefaults", "-display", "none", "-rtc", "clock=vm,base=2000-01-01", "-kernel", Kernel,
            "-chardev", "stdio,id=line,signal=off", "-serial", "chardev:line",
            "-qmp", $"unix:{Socket}", "-S", "-no-shutdown",
            "-sandbox", "on,obsolete=deny,elevateprivileges=deny,spawn=deny",
        ];
        if (options.IsVirtual)
        {
            var sleep = options.PacedIdle || options.Debugged ? "on" : "off";
            arguments.AddRange("-icount", $"shift={options.Shift},sleep={sleep}");
        }

        if (options.Debugged)
        {
            arguments.AddRange("-gdb", $"unix:{DebuggerSocket}");
        }

        if (options.Cooperative)
        {
            arguments.AddRange("-append", options.IsVirtual ? "lockstep" : "harness");
        }

        return arguments;
    }

    /// <summary>A machine for a person at a terminal. What it writes to its disk is thrown away.</summary>
    public static IEnumerable<string> Interactive(
        IArchitecture architecture, MachineImage image, int cpus, bool display, string? gdbSocket)
    {
        var drive = $"file={Escape(Path.GetFullPath(image.DiskPath))},format=raw,snapshot=on";
        List<string> arguments =
        [
            .. Common,
            .. architecture.BoardArguments(cpus, drive),
            "-serial", "mon:stdio", "-display", display ? "gtk" : "none", "-kernel", image.KernelPath,
        ];
        if (gdbSocket is not null)
        {
            arguments.AddRange("-S", "-gdb", $"unix:{Escape(gdbSocket)},server=on,wait=off");
        }

        return arguments;
    }

    private static string[] Clear(ulong address) =>
        ["-device", $"loader,file={ZerosFor(address)},addr={address},force-raw=on"];

    private static string Escape(string optionValue) => optionValue.Replace(",", ",,");
}
