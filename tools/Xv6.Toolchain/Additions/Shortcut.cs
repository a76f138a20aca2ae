using System.Text.RegularExpressions;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Additions;

/// <summary>A source file of ours that spares the emulator work, and the kernel's functions that it wraps.</summary>
/// <remarks>One is used only where the kernel's sources show that no program could tell the difference.</remarks>
internal sealed partial record Shortcut(string Source, IReadOnlyList<string> Wrapped)
{
    private const int DefinitionAndFourCalls = 5;

    private static readonly string[] ForScheduler = ["scheduler", "swtch", "trap", "kerneltrap", "acquire", "lapicid"];

    public static IEnumerable<Shortcut> SafeFor(SourceTree tree, Target target)
    {
        var forAllocator = ForAllocator(tree);
        yield return new("shortcuts.c", [.. ForScheduler, .. forAllocator]);
        if (target == Target.X86 && forAllocator.Contains("kinit2") && HasPlainPaging(tree))
        {
            yield return new("page-tables-x86.c", ["kfree"]);
        }

        if (target == Target.X86 && FindsCpusAsUsual(tree))
        {
            yield return new("firmware-x86.c", ["mpinit"]);
        }
    }

    private static string[] ForAllocator(SourceTree tree)
    {
        if (FilesThatUse("kmem", tree) is not [{ Code: var code }])
        {
            return [];
        }

        // Nothing can tell how long the free list is if there is no counter, and only the loop that fills it.
        var isPlain = PlainSignatures().IsMatch(code) && LoopOrCount().Count(code) == 2;
        return FillsOnAllocation().IsMatch(code) ? ["memset"] : isPlain ? ["kinit2", "kalloc"] : [];
    }

    /// <summary>
    /// Whether one file alone walks the page tables, and maps only what xv6 always has: the kernel, the first program,
    /// new memory and a child's copy. Nothing then gives one process a kernel mapping that another lacks.
    /// </summary>
    private static bool HasPlainPaging(SourceTree tree) =>
        FilesThatUse("walkpgdir", tree) is [var paging]
        && FilesThatUse("mappages", tree) is [_]
        && paging.Words.GetValueOrDefault("mappages") <= DefinitionAndFourCalls
        && PlainSetup().IsMatch(paging.Code);

    /// <summary>
    /// Whether mpinit is called from another file than its own, and runs with the kernel mapped high.
    /// </summary>
    private static bool FindsCpusAsUsual(SourceTree tree)
    {
        var files = FilesThatUse("mpinit", tree).FindAll(file => Path.GetExtension(file.File.Path) == ".c");
        return files.Count == 2 && files.Exists(file => HighDataArea().IsMatch(file.Code));
    }

    private static List<ScannedFile> FilesThatUse(string word, SourceTree tree) =>
    [
        .. tree.Files.Where(file => Path.GetExtension(file.Path) is ".c" or ".h" && file.Text.Contains(word))
            .Select(ScannedFile.Of).Where(file => file.Words.ContainsKey(word)),
    ];

    [GeneratedRegex(@"(?s)\bkfree\s*\(char \*\w+\).*\bkalloc\s*\(void\)")]
    private static partial Regex PlainSignatures();

    /// <summary>The loop that fills the list has two: its keyword and its step.</summary>
    [GeneratedRegex(@"\b(for|while|goto)\b|\+\+|--|[-+]=|[-+] *1\b")]
    private static partial Regex LoopOrCount();

    [GeneratedRegex(@"(?s)\bkalloc\s*\(void\)[^}]*\bmemset\([^;]*, 5, PGSIZE\)")]
    private static partial Regex FillsOnAllocation();

    [GeneratedRegex(@"\*\s*setupkvm\s*\((void)?\)\s*\{")]
    private static partial Regex PlainSetup();

    [GeneratedRegex(@"(?i)\bp2v\(0x400\)")]
    private static partial Regex HighDataArea();
}
