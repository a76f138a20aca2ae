using System.Text;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Make;

/// <summary>What a build does so that an old or copied tree still builds, and the note that reports each.</summary>
internal static class Workarounds
{
    public const string StaleProducts =
        "Build products that lay among the sources were left out, and everything was built afresh.";
    public const string RunBits = "Scripts that had lost their permission to run were given it back.";
    public const string LineEnds = "Windows line ends in the Makefile or in scripts were converted.";
    public const string FatalWarnings = "Warnings did not stop the build, although the Makefile has -Werror.";
    public const string HostTool = "mkfs was built for this host, and not for xv6's architecture.";
    public const string CommonVariables =
        "Variables that are defined in several files were merged, as gcc did before version 10.";
    public const string LoadAddresses = "The kernel's data was given the load address that an older linker gave it.";
    public const string DebugData =
        "The programs were stripped of debugging data, as they did not fit the disk image with it.";
    public const string HostHeaders =
        "The host has no C library for xv6's architecture, so the headers of its own were included.";
    public const string DefaultGoal =
        "The Makefile has no qemu target that builds the system, so its default target was built.";

    /// <summary>What ld's --warn-common says where it would once have said nothing, and now would fail.</summary>
    private static readonly string[] MergedVariables = ["multiple common of", "overriding common", "overridden by"];

    /// <summary>A stand-in for a header that the host's C library lacks. It says in the log when it is used.</summary>
    public static SourceFile EmptyHeader(string name) => new($"shims/{name}", $"#pragma message \"{HostHeaders}\"\n");

    /// <summary>
    /// A tree's files, without those that its scripts generate, and ready to run. Notes what that took.
    /// </summary>
    public static List<SourceFile> Prepare(SourceTree tree, Target target, ISet<string> needed) =>
    [
        .. tree.Files
            .Where(file => !target.GeneratedSources.TryGetValue(file.Path, out var script) || tree[script] is null)
            .Select(file => MakeRunnable(file, tree, needed)),
    ];

    /// <summary>Mends the kernel's load addresses if need be, and says which workarounds made a difference.</summary>
    /// <param name="tree">The sources.</param>
    /// <param name="kernel">What they were built into.</param>
    /// <param name="calls">What the Makefile asked of the tools.</param>
    /// <param name="log">What the tools said.</param>
    /// <param name="macros">What the compiler defines when it is given no flags.</param>
    /// <param name="target">The architecture.</param>
    public static List<string> OfBuild(
        SourceTree tree, byte[] kernel, List<ToolCall> calls, string log, string macros, Target target) =>
    [
        .. OfFlags(calls, log, macros, target),
        .. tree.HadProducts ? [StaleProducts] : Array.Empty<string>(),
        .. target.FixLoadAddresses(kernel) ? [LoadAddresses] : Array.Empty<string>(),
    ];

    private static SourceFile MakeRunnable(SourceFile file, SourceTree tree, ISet<string> needed)
    {
        var isScript = file.Content is [(byte)'#', (byte)'!', ..] || Path.GetExtension(file.Path) is ".pl" or ".sh";
        var isUsed = file == tree.Makefile || tree.Makefile!.Text.Contains($"./{file.Path} ", StringComparison.Ordinal);
        if (!isScript && file != tree.Makefile && Path.GetExtension(file.Path) != ".mk")
        {
            return file;
        }

        var text = file.Text.TrimStart('\xEF', '\xBB', '\xBF').Replace("\r\n", "\n", StringComparison.Ordinal);
        if (isUsed && text != file.Text)
        {
            needed.Add(LineEnds);
        }

        if (isUsed && isScript && !file.IsExecutable)
        {
            needed.Add(RunBits);
        }

        return new(file.Path, Encoding.Latin1.GetBytes(text), isScript);
    }

    private static IEnumerable<string> OfFlags(List<ToolCall> calls, string log, string macros, Target target)
    {
        if (calls.Where(call => call.Log.Contains("warning: "))
            .Any(call => call.Invocation.Arguments.Any(Flags.MakesWarningsFatal)))
        {
            yield return FatalWarnings;
        }

        if (calls.Exists(call => call.Kind == "host" && call.Invocation.Arguments.Contains(target.MachineFlag)))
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
        foreach (var change in target.NewDefaults.Where(change => change.Macros.Any(macros.Contains)))
        {
            if (ofC.Exists(call => !call.Invocation.Arguments.Any(change.IsChosenBy)))
            {
                yield return $"The compiler's new default of {change.Name} was turned off.";
            }
        }
    }
}
