using Xv6.Hosting;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Compilers;

/// <summary>The compiler and binary tools that produce a target's code on this host.</summary>
internal sealed class CrossTools
{
    private CrossTools(Target target, string prefix)
    {
        Target = target;
        Prefix = prefix;
        Compiler = Find("gcc");
        Linker = Find("ld");
        Identity = $"{Identify(Compiler)}\n{Identify(Linker)}";
    }

    public Target Target { get; }

    /// <summary>What goes before "gcc", "ld" and "addr2line". Empty for the host's own tools.</summary>
    public string Prefix { get; }

    public string Compiler { get; }

    public string Linker { get; }

    /// <summary>
    /// Part of every cache key. It changes when the tools do.
    /// </summary>
    public string Identity { get; }

    /// <summary>
    /// Chooses as the Makefile does, and starts no process: the prefix given, or else TOOLPREFIX, or else a known cross
    /// compiler, or else the host's own.
    /// </summary>
    public static CrossTools Discover(string? prefix = null, Target? target = null)
    {
        target ??= Target.X86;
        prefix ??= Environment.GetEnvironmentVariable("TOOLPREFIX")
            ?? target.ToolPrefixes.FirstOrDefault(known => Executables.Find($"{known}gcc") is not null);
        return prefix is not null || target.IsNative
            ? new(target, prefix ?? "")
            : throw new HostException(
                $"This host's own compiler cannot produce {target.Name} code. Install a cross compiler (on Debian: "
                + $"apt install {target.CompilerPackage}), or set TOOLPREFIX to the prefix of one.");
    }

    /// <summary>Text that changes when the program at this path is replaced.</summary>
    public static string Identify(string program)
    {
        var file = new FileInfo(Posix.RealPath(program) ?? program);
        return $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}";
    }

    /// <summary>The full path of one of the tools, such as "addr2line".</summary>
    public string Find(string tool) => Prefix.Length == 0
        ? Executables.Require(tool, tool == "gcc" ? "gcc" : "binutils")
        : Executables.Find(Prefix + tool)
            ?? throw new HostException($"There is no {Prefix}{tool}. Install it, or choose another tool prefix.");
}
