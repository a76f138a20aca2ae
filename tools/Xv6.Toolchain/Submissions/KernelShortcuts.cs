using System.Text.RegularExpressions;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Submissions;

/// <summary>Links shortcuts.c into a kernel like MIT's, which then costs the emulator far less to grade.</summary>
internal static partial class KernelShortcuts
{
    private static readonly string[] ForScheduler = ["scheduler", "swtch", "trap", "acquire", "lapicid"];
    private static readonly string[] ForAllocator = ["kinit2", "kalloc"];

    private static readonly SourceFile Source = SourceFile.Embedded("shortcuts.c").At(".shortcuts/shortcuts.c");

    public static Step Link(Invocation link, Step plain, SourceTree tree, CrossTools tools)
    {
        var header = SourceFile.Embedded("shortcuts-x86.h").At(".shortcuts/cpu.h");

        // With -O2 and no frame pointer the wrappers end in jumps, and so do not show in a panic's stack.
        var compile = tools.Compile(
            new([.. tools.Target.FreestandingFlags, "-O2", "-c", "-o", ".shortcuts/shortcuts.o", Source.Path]),
            new([Source, header]));

        // After the kernel's own objects, whose entry must come first, and before any raw binaries.
        var arguments = link.Arguments.ToList();
        var last = arguments.FindLastIndex(argument => argument.EndsWith(".o", StringComparison.Ordinal));
        var wrapped = ForScheduler.Concat(HasPlainAllocator(tree) ? ForAllocator : []);
        arguments.InsertRange(last + 1, [compile.Path, .. wrapped.Select(symbol => $"--wrap={symbol}")]);
        return tools.Link(tools.Linker, new(arguments), [.. plain.Inputs, compile]);
    }

    /// <summary>
    /// Whether nothing can tell how long the list of free pages is: only the allocator names it, and that counts
    /// nothing and has only the one loop which fills it.
    /// </summary>
    private static bool HasPlainAllocator(SourceTree tree)
    {
        var users = tree.Files.Where(file => Path.GetExtension(file.Path) is ".c" or ".h" && file.Text.Contains("kmem"))
            .Select(file => new ScannedFile(file)).Where(file => file.Words.ContainsKey("kmem")).ToList();
        return users is [{ Code: var code }] && PlainSignature().IsMatch(code) && LoopOrCount().Count(code) == 2;
    }

    [GeneratedRegex(@"(?s)\bkfree\s*\(char \*\w+\).*\bkalloc\s*\(void\)")]
    private static partial Regex PlainSignature();

    /// <summary>The filling loop has two: its keyword and its step.</summary>
    [GeneratedRegex(@"\b(for|while|goto)\b|\+\+|--|[-+]=|[-+] *1\b")]
    private static partial Regex LoopOrCount();
}
