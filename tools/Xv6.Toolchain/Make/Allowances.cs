using System.Text;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Make;

/// <summary>
/// The faults that come of a tree's age or travels and not of its authors' work, in words for a report.
/// </summary>
internal static class Allowances
{
    public const string StaleProducts =
        "Build products that lay among the sources were left out, and everything was built afresh.";
    public const string RunBits = "Scripts that had lost their permission to run were given it back.";
    public const string LineEnds = "Windows line ends in the Makefile or in scripts were converted.";
    public const string FatalWarnings = "Warnings did not stop the build, although the Makefile has -Werror.";
    public const string HostTool = "mkfs was built for this host, without the Makefile's -m32.";
    public const string CommonVariables =
        "Variables that are defined in several files were merged, as gcc did before version 10.";
    public const string LoadAddresses = "The kernel's data was given the load address that an older linker gave it.";
    public const string DebugData =
        "The programs were stripped of debugging data, as they did not fit the disk image with it.";
    public const string HostHeaders =
        "The host has no 32-bit C library, so the headers of its 64-bit one were included.";

    /// <summary>What ld's --warn-common says where it would once have said nothing, and now would fail.</summary>
    private static readonly string[] MergedVariables = ["multiple common of", "overriding common", "overridden by"];

    /// <summary>What compilers have come to do unasked, and what turns it off.</summary>
    private static readonly NewDefault[] NewDefaults =
    [
        new("position-independent code", ["-fno-pie"], ["__PIE__ "], ["-fno-pie", "-fno-pic", "-fno-PIE", "-fno-PIC"]),
        new("stack protection", ["-fno-stack-protector"], ["__SSP"], ["-fno-stack-protector"]),
        new("control-flow protection", ["-fcf-protection=none"], ["__CET__ "], ["-fcf-protection"]),
        new("SSE instructions", ["-mno-sse", "-mno-mmx"], ["__SSE__ "], ["-mno-sse", "-march", "-mgeneral-regs-only"]),
        new("C23", ["-std=gnu17"], ["__STDC_VERSION__ 202"], ["-std="]),
    ];

    /// <summary>The one header that a 64-bit C library lacks. It says in the log when it is used.</summary>
    public static SourceFile LibraryHeader { get; } =
        new("shims/gnu/stubs-32.h", $"#pragma message \"{HostHeaders}\"\n");

    /// <summary>Flags that undo the new defaults, and keep the assembler's property notes out of boot code.</summary>
    public static IEnumerable<string> OldDefaults =>
        NewDefaults.SelectMany(change => change.Cure).Append("-Wa,-mx86-used-note=no");

    /// <summary>A copy of the file that can be run, if it is meant to be. Notes what that took.</summary>
    public static SourceFile Mend(SourceFile file, SourceTree tree, ISet<string> needed)
    {
        var isScript = file.Content is [(byte)'#', (byte)'!', ..] || Path.GetExtension(file.Path) is ".pl" or ".sh";
        var isUsed = file == tree.Makefile || tree.Makefile!.Text.Contains($"./{file.Path} ", StringComparison.Ordinal);
        if (!isScript && file != tree.Makefile && Path.GetExtension(file.Path) != ".mk")
        {
            return file;
        }

        var text = file.Text.TrimStart('\xEF', '\xBB', '\xBF').Replace("\r\n", "\n", StringComparison.Ordinal);
        needed.UnionWith(isUsed && text != file.Text ? [LineEnds] : []);
        needed.UnionWith(isUsed && isScript && !file.IsExecutable ? [RunBits] : []);
        return new(file.Path, Encoding.Latin1.GetBytes(text), isScript);
    }

    /// <summary>Which of the shim's allowances made a difference.</summary>
    /// <param name="calls">What the Makefile asked of the tools.</param>
    /// <param name="log">What the tools said.</param>
    /// <param name="macros">What the compiler defines when it is given no flag but -m32.</param>
    public static IEnumerable<string> OfFlags(List<ToolCall> calls, string log, string macros)
    {
        if (calls.Where(call => call.Log.Contains("warning: "))
            .Any(call => call.Invocation.Arguments.Any(Flags.MakesWarningsFatal)))
        {
            yield return FatalWarnings;
        }

        if (calls.Exists(call => call.Kind == "host" && call.Invocation.Arguments.Contains("-m32")))
        {
            yield return HostTool;
        }

        if (calls.Exists(call => call.Log.Contains(HostHeaders)))
        {
            yield return HostHeaders;
        }

        if (MergedVariables.Any(log.Contains))
        {
            yield return CommonVariables;
        }

        var ofC = calls.FindAll(call => call is { Kind: "compile", Invocation.Arguments: [.., [.., '.', 'c']] });
        foreach (var change in NewDefaults.Where(change => change.Macros.Any(macros.Contains)))
        {
            if (ofC.Exists(call => !call.Invocation.Arguments.Any(change.IsSettledBy)))
            {
                yield return $"The compiler's new default of {change.Name} was turned off.";
            }
        }
    }

    private sealed record NewDefault(string Name, string[] Cure, string[] Macros, string[] Settled)
    {
        public bool IsSettledBy(string flag) => Settled.Any(start => flag.StartsWith(start, StringComparison.Ordinal));
    }
}
