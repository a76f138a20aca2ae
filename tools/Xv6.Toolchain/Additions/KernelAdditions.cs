using System.Text.RegularExpressions;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Additions;

/// <summary>Code of ours to link into a kernel like MIT's. No source of the tree's is changed.</summary>
internal sealed partial class KernelAdditions(params IReadOnlyList<string> sourceNames)
{
    private const string Folder = ".additions";

    private static readonly string[] ForScheduler = ["scheduler", "swtch", "trap", "kerneltrap", "acquire", "lapicid"];

    /// <summary>Makes the kernel cost the emulator far less.</summary>
    public static KernelAdditions Shortcuts { get; } = new("shortcuts.c");

    /// <summary>Also lets it keep a list of the changes in its process table.</summary>
    public static KernelAdditions Recorder { get; } = new("shortcuts.c", "recorder.c");

    /// <summary>The step that links the kernel with these additions.</summary>
    public Step Link(Invocation link, IReadOnlyList<Artifact> inputs, SourceTree tree, CrossTools tools)
    {
        var objects = sourceNames.Select(name => Compile(name, tools)).ToList();
        var wrapped = ForScheduler.Concat(ForAllocator(tree)).Select(symbol => $"--wrap={symbol}");

        // After the kernel's own objects, whose entry must come first, and before any raw binaries.
        var arguments = link.Arguments.ToList();
        var last = arguments.FindLastIndex(argument => argument.EndsWith(".o", StringComparison.Ordinal));
        arguments.InsertRange(last + 1, [.. objects.Select(step => step.Path), .. wrapped]);
        return tools.Link(tools.Linker, new(arguments), [.. inputs, .. objects]);
    }

    public override string ToString() => string.Join(' ', sourceNames);

    /// <summary>With -O2 and no frame pointer the wrappers end in jumps, and so do not show in a panic.</summary>
    private static Step Compile(string name, CrossTools tools)
    {
        var source = SourceFile.Embedded(name).At($"{Folder}/{name}");
        var header = SourceFile.Embedded($"shortcuts-{tools.Target.Id}.h").At($"{Folder}/cpu.h");
        string[] flags = [.. tools.Target.FreestandingFlags, "-O2", .. name == "recorder.c" ? ["-g"] : (string[])[]];
        return tools.Compile(new([.. flags, "-c", "-o", $"{source.Path}.o", source.Path]), new([source, header]));
    }

    /// <summary>Only what cannot be noticed in this allocator is wrapped.</summary>
    private static string[] ForAllocator(SourceTree tree)
    {
        var users = tree.Files.Where(file => Path.GetExtension(file.Path) is ".c" or ".h" && file.Text.Contains("kmem"))
            .Select(file => new ScannedFile(file)).Where(file => file.Words.ContainsKey("kmem")).ToList();
        if (users is not [{ Code: var code }])
        {
            return [];
        }

        // Nothing can tell how long the free list is if there is no counter, and only the loop that fills it.
        var isPlain = PlainSignatures().IsMatch(code) && LoopOrCount().Count(code) == 2;
        return FillsOnAllocation().IsMatch(code) ? ["memset"] : isPlain ? ["kinit2", "kalloc"] : [];
    }

    [GeneratedRegex(@"(?s)\bkfree\s*\(char \*\w+\).*\bkalloc\s*\(void\)")]
    private static partial Regex PlainSignatures();

    /// <summary>The loop that fills the list has two: its keyword and its step.</summary>
    [GeneratedRegex(@"\b(for|while|goto)\b|\+\+|--|[-+]=|[-+] *1\b")]
    private static partial Regex LoopOrCount();

    [GeneratedRegex(@"(?s)\bkalloc\s*\(void\)[^}]*\bmemset\([^;]*, 5, PGSIZE\)")]
    private static partial Regex FillsOnAllocation();
}
