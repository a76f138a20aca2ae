using System.Runtime.InteropServices;
using Xv6.Hosting;

namespace Xv6.Toolchain.Compilers;

/// <summary>The compiler and binary tools that produce 32-bit x86 code on this host.</summary>
internal sealed class CrossTools
{
    private static readonly string[] KnownPrefixes = ["i686-linux-gnu-", "i686-elf-"];

    private CrossTools(string prefix)
    {
        Prefix = prefix;
        Compiler = Find("gcc");
        Linker = Find("ld");
        Identity = string.Join(
            '\n',
            new[] { Compiler, Linker }.Select(tool => new FileInfo(Posix.RealPath(tool) ?? tool))
                .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}"));
    }

    /// <summary>What goes before "gcc", "ld" and "addr2line". Empty for the host's own tools.</summary>
    public string Prefix { get; }

    public string Compiler { get; }

    public string Linker { get; }

    /// <summary>
    /// Text that changes when the tools do, so that nothing built by the old ones is taken for current.
    /// </summary>
    public string Identity { get; }

    /// <summary>
    /// Chooses as the Makefile does, and starts no process: the prefix given, or else TOOLPREFIX, or else a known cross
    /// compiler, or else the host's own.
    /// </summary>
    public static CrossTools Discover(string? prefix = null)
    {
        prefix ??= Environment.GetEnvironmentVariable("TOOLPREFIX")
            ?? Array.Find(KnownPrefixes, known => Executables.Find($"{known}gcc") is not null);
        return prefix is not null || RuntimeInformation.OSArchitecture is Architecture.X64 or Architecture.X86
            ? new(prefix ?? "")
            : throw new HostException(
                "This host's own compiler cannot produce x86 code. Install a cross compiler (on Debian: apt install "
                + "gcc-i686-linux-gnu), or set TOOLPREFIX to the prefix of one.");
    }

    /// <summary>The full path of one of the tools, such as "addr2line".</summary>
    public string Find(string tool) => Prefix.Length == 0
        ? Executables.Require(tool, tool == "gcc" ? "gcc" : "binutils")
        : Executables.Find(Prefix + tool)
            ?? throw new HostException($"There is no {Prefix}{tool}. Install it, or choose another tool prefix.");
}
