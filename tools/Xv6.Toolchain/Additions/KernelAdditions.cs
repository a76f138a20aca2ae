using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Additions;

/// <summary>Code of ours to link into a kernel like MIT's. No source of the tree's is changed.</summary>
internal sealed class KernelAdditions
{
    private const string Folder = ".additions";
    private const string RecorderSource = "recorder.c";

    private readonly bool records;

    private KernelAdditions(bool records) => this.records = records;

    /// <summary>Makes the kernel cost the emulator far less.</summary>
    public static KernelAdditions Shortcuts { get; } = new(records: false);

    /// <summary>Also lets it keep a list of the changes in its process table.</summary>
    public static KernelAdditions Recorder { get; } = new(records: true);

    /// <summary>The step that links the kernel with these additions.</summary>
    public Step Link(Invocation link, IReadOnlyList<Artifact> inputs, SourceTree tree, CrossTools tools)
    {
        var shortcuts = Shortcut.SafeFor(tree, tools.Target).ToList();
        var sources = shortcuts.Select(shortcut => shortcut.Source).Concat(records ? [RecorderSource] : []);
        var objects = sources.Select(name => Compile(name, tools)).ToList();
        var wrapped = shortcuts.SelectMany(shortcut => shortcut.Wrapped).Select(symbol => $"--wrap={symbol}");

        // After the kernel's own objects, whose entry must come first, and before any raw binaries.
        var arguments = link.Arguments.ToList();
        var last = arguments.FindLastIndex(argument => argument.EndsWith(".o", StringComparison.Ordinal));
        arguments.InsertRange(last + 1, [.. objects.Select(step => step.Path), .. wrapped]);
        return tools.Link(tools.Linker, new(arguments), [.. inputs, .. objects]);
    }

    public override string ToString() => records ? "recorder" : "shortcuts";

    /// <summary>With -O2 and no frame pointer the wrappers end in jumps, and so do not show in a panic.</summary>
    private static Step Compile(string name, CrossTools tools)
    {
        var source = SourceFile.Embedded(name).At($"{Folder}/{name}");
        var header = SourceFile.Embedded($"shortcuts-{tools.Target.Id}.h").At($"{Folder}/cpu.h");
        string[] flags = [.. tools.Target.FreestandingFlags, "-O2", .. name == RecorderSource ? ["-g"] : (string[])[]];
        return tools.Compile(new([.. flags, "-c", "-o", $"{source.Path}.o", source.Path]), new([source, header]));
    }
}
