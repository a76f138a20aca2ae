using Xv6.Hosting;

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

    public static string Executable => Executables.Require("qemu-system-i386", "qemu-system-x86");

    /// <summary>A machine that waits to be told to go, with its serial port on standard input and output.</summary>
    /// <param name="options">How it runs.</param>
    /// <param name="isBare">
    /// Whether the kernel can do with no timer but its own, and with firmware that does no more than load it, which
    /// starts faster. MIT's kernels cannot: they read the BIOS's data area.
    /// </param>
    public static IEnumerable<string> Headless(MachineOptions options, bool isBare) => Words(
        Common(options.Cpus),
        "-machine pc,acpi=off,smm=off,vmport=off",
        isBare ? "-machine pit=off -bios qboot.rom" : "",
        "-nodefaults -display none -device isa-vga -rtc clock=vm,base=2000-01-01",
        options.IsVirtual ? $"-icount shift={options.Shift},sleep={(options.PacedIdle ? "on" : "off")}" : "",
        options.Cooperative ? $"-append {(options.IsVirtual ? "lockstep" : "harness")} -debugcon file:{Trace}" : "",
        $"-kernel {Kernel} -drive file={Disk},index=1,format=raw,cache=unsafe",
        "-chardev stdio,id=line,signal=off -serial chardev:line",
        $"-qmp unix:{Socket} -S -no-shutdown",
        "-sandbox on,obsolete=deny,elevateprivileges=deny,spawn=deny");

    /// <summary>A machine for a person at a terminal. What it writes to its disk is thrown away.</summary>
    public static IEnumerable<string> Interactive(MachineImage image, int cpus, bool display, string? gdbSocket)
    {
        string[] gdb = gdbSocket is null ? [] : ["-S", "-gdb", $"unix:{Escape(gdbSocket)},server=on,wait=off"];
        return
        [
            .. Words(Common(cpus), "-serial mon:stdio", display ? "-display gtk" : "-display none"),
            "-kernel", image.KernelPath,
            "-drive", $"file={Escape(Path.GetFullPath(image.DiskPath))},index=1,format=raw,snapshot=on",
            .. gdb,
        ];
    }

    // Without sockets=, the MP table lists only one CPU.
    private static string Common(int cpus) =>
        $"-no-user-config -accel tcg,tb-size=32 -smp {cpus},sockets={cpus} -m 256 -nic none -no-reboot";

    private static IEnumerable<string> Words(params string[] lines) =>
        lines.SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static string Escape(string optionValue) => optionValue.Replace(",", ",,");
}
