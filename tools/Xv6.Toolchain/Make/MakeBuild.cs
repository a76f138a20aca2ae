using Xv6.Hosting;
using Xv6.Hosting.Sandboxing;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Disks;
using Xv6.Toolchain.Results;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Make;

/// <summary>
/// Builds any xv6 by running its own Makefile on a copy, always from clean, with ccache to make that quick.
/// </summary>
/// <remarks>
/// Only a tree's own Makefile knows how it passes the policy on, so it has to run. make.sh runs it with shim.sh in
/// place of each tool. The shim adapts the flags and records every call, from which we learn the warnings and how the
/// tree links a program. All results come back in one tar archive.
/// </remarks>
internal sealed class MakeBuild(SourceTree tree, CrossTools tools, StepRunner runner, MakeOptions options)
{
    private const int MaxWordLists = 500;

    private static readonly SourceFile Script = SourceFile.Embedded("make.sh");
    private static readonly SourceFile Shim = SourceFile.Embedded("shim.sh");

    /// <summary>The tools that the shim stands in for, besides QEMU.</summary>
    private static readonly string[] ShimNames =
        ["gcc", "cc", "ld", "as", "gas", "ar", "ranlib", "nm", "strip", "objcopy", "objdump"];

    private Target Target => tools.Target;

    /// <summary>For each source, shell text that lists its words. The shim drops a -D that is not among them.</summary>
    private List<SourceFile> WordLists => field ??= [.. ListWords()];

    /// <summary>What ccache held at the end of the first build, for later ones to start from.</summary>
    public byte[]? CompilerCache { get; private set; }

    public async Task<TreeBuild> BuildAsync(BuildVariant variant, CancellationToken cancellation)
    {
        SortedSet<string> notes = new(tree.Notes, StringComparer.Ordinal);
        var compiler = await CompilerFeatures.OfTargetAsync(tools, runner, cancellation);
        var hostCompiler = await CompilerFeatures.OfHostAsync(runner, cancellation);
        var outcome = (await runner.RunAsync([MakeStep(variant, compiler, hostCompiler, notes)], cancellation))[0];
        var products = TarCodec.Unpack(outcome.Content ?? []);
        CompilerCache ??= products.GetValueOrDefault("ccache.tar");

        var log = MakeLog.ExplainMissingSources(BatchExecutor.Text(products.GetValueOrDefault("log")), tree)
            + Product.ReadableLog(outcome);
        var calls = ToolCall.ReadAll(products);
        new HostCheck(tree, runner.IsSandboxed).RequireCommands(log, hasFailed: !outcome.Succeeded);
        KernelLimits.ThrowIfHostLimitWasMet(outcome.Succeeded ? "" : log, new());
        if (!outcome.Succeeded)
        {
            HostCheck.RequireHeaders(calls, tools.Target);
            HostCheck.RequireLibgcc(log, products.ContainsKey("no-libgcc"), Target);
        }

        var kernel = products.GetValueOrDefault("kernel") ?? throw KernelFailure(products, log);
        kernel = await TryAddToKernelAsync(calls, kernel, cancellation) ?? kernel;
        var programs = ToolCall.Programs(calls, tools);
        var (disk, programFailure) = products.TryGetValue("fs.img", out var image)
            ? (Open(image, log), null)
            : await PackAsync(products, programs, log, cancellation);

        notes.UnionWith(Workarounds.OfBuild(tree, kernel, calls, log, compiler.Macros, Target));
        NoteIf(products.ContainsKey("default-goal"), Workarounds.DefaultGoal);
        NoteIf(image is null && programFailure is null, Workarounds.DebugData);

        var warnings = TreeBuild.WarningsIn(string.Concat(calls.Select(call => call.Log)));

        // A program that has no error of its own was stopped by another, such as the library's.
        var unmade = MakeLog.UnmadeTargets(BatchExecutor.Text(products.GetValueOrDefault("disk-needs")));
        FailedTarget[] failed = [.. MakeLog.FailedTargets(log), .. unmade.Select(path => new FailedTarget(path, log))];
        return new(kernel, disk, programs, warnings, [.. notes], programFailure, failed);

        void NoteIf(bool condition, string note)
        {
            if (condition)
            {
                notes.Add(note);
            }
        }
    }

    /// <summary>make goes on after an error, so the first in its log may be a program's, or the boot block's.</summary>
    private static BuildException KernelFailure(Dictionary<string, byte[]> products, string log)
    {
        var needed = MakeLog.UnmadeTargets(BatchExecutor.Text(products.GetValueOrDefault("kernel-needs")));
        var decisive = MakeLog.FailedTargets(log).Find(failure => needed.Contains(failure.Path));
        return new(log, log.Trim() == "" ? "make built no file named kernel." : null, decisive?.Log);
    }

    private static DiskImage Open(byte[] image, string log)
    {
        try
        {
            return DiskImage.FromBytes(image);
        }
        catch (InputException e)
        {
            throw new BuildException(log, e.Message);
        }
    }

    /// <summary>Links the kernel again with our additions, if one run of ld was all that made it.</summary>
    private async Task<byte[]?> TryAddToKernelAsync(List<ToolCall> calls, byte[] kernel, CancellationToken cancellation)
    {
        var links = calls.FindAll(call => call.Inputs.Count > 0 && Target.KernelPaths.Contains(call.Invocation.Output));
        if (options.Additions is null
            || links is not [{ Kind: "link" } link]
            || link.Inputs.Keys.Any(path => Path.IsPathRooted(path) || path.Split('/').Contains("..")))
        {
            return null;
        }

        SourceFile[] inputs = [.. link.Inputs.Select(input => new SourceFile(input.Key, input.Value))];
        var plain = (await runner.RunAsync([tools.Link(tools.Linker, link.Invocation, inputs)], cancellation))[0];
        return plain.Content.AsSpan().SequenceEqual(kernel)
            && await runner.RunAsync([options.Additions.Link(link.Invocation, inputs, tree, tools)], cancellation)
                is [{ Succeeded: true, Content: { } added }]
            ? [.. added]
            : null;
    }

    private Step MakeStep(
        BuildVariant variant, CompilerFeatures compiler, CompilerFeatures hostCompiler, ISet<string> notes)
    {
        if (tree.Makefile is null)
        {
            throw new BuildException("", "There is no Makefile at the top of the sources.");
        }

        Executables.Require("make", "make");
        var files = Workarounds.Prepare(tree, Target, notes).Select(file => file.At($"tree/{file.Path}"));
        var shims = ShimNames.Concat(Target.Emulators).Select(name => Shim.At($"shims/{name}"))
            .Concat(Target.EmptyHeaders.Select(Workarounds.EmptyHeader));
        SourceFile[] inputs = [Script, .. shims, .. WordLists, .. files];
        var settings = Step.Quote(
            $"XV6_PREFIX={tools.Compiler[..^"gcc".Length]}",
            $"XV6_KERNELS={string.Join(' ', Target.KernelPaths)}",
            $"XV6_MACHINE_FLAG={Target.MachineFlag}",
            $"XV6_AS_FLAG={Target.AssemblerFlag}",
            $"XV6_EMULATION={Target.LinkerEmulation}",
            $"XV6_HOST_HEADERS={Target.HostHeaderFolder}",
            $"XV6_HOST_FLAGS=-fcommon {string.Join(' ', hostCompiler.LenientFlags)}",
            $"XV6_FIRST_FLAGS={string.Join(' ', Target.CompatibilityFlags)}",
            $"XV6_LAST_FLAGS=-fcommon {string.Join(' ', compiler.LenientFlags)}",
            $"XV6_GRADER_FLAGS={string.Join(' ', options.GraderFlags ?? [])}");

        // These settings change only the speed, so they are left out of the key.
        var cache = CompilerCache ?? options.InitialCache;
        var speed = Step.Quote($"XV6_SHARED_CACHE={options.CacheDirectory}", $"XV6_CCACHE={Ccache()}");
        var jobs = CompilerCache is null ? HostCapacity.Current.BuildWorkers : 1;
        return new(
            "products.tar",
            $"env {settings} {speed} sh make.sh {jobs} {variant.Setting}",
            cache is null ? inputs : [.. inputs, new SourceFile("ccache.tar", cache)],
            [.. Artifact.Describe(inputs), settings, $"{variant.Setting} {options.CacheDirectory}", tools.Identity]);
    }

    private IEnumerable<SourceFile> ListWords()
    {
        var folders = tree.Files.Select(file => Path.GetDirectoryName(file.Path)!).Distinct().ToList();
        var sources = tree.Files.Where(file => Path.GetExtension(file.Path) is ".c" or ".S");
        foreach (var source in sources.Take(MaxWordLists))
        {
            if (TranslationUnit.Find(tree, source, folders) is { Words: { } words } unit)
            {
                var files = Step.Quote(unit.Files.Select(file => file.Path));
                yield return new($"words/{source.Path}", $"unchanged {files} && words=' {string.Join(' ', words)} '\n");
            }
        }
    }

    /// <summary>The sandbox shows the system's own programs, and those are all that is looked for.</summary>
    private static string? Ccache() => Executables.Find("/usr/bin/ccache");

    /// <summary>Does the work of a mkfs that failed or never ran, with the programs that there are, stripped.</summary>
    private async Task<(DiskImage, BuildException?)> PackAsync(
        Dictionary<string, byte[]> products, List<ProgramRecipe> programs, string log, CancellationToken cancellation)
    {
        var listed = BatchExecutor.Text(products.GetValueOrDefault("packing")).Replace("\\\n", " ").Split('\n')
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .LastOrDefault(words => words.Take(2).Select(Path.GetFileName).SequenceEqual(["mkfs", "fs.img"]))?[2..];
        if (!products.TryGetValue("empty.img", out var empty))
        {
            throw new BuildException(log, log.Trim() == "" ? "make built no file named fs.img." : null);
        }

        // If a program's source is missing, make cannot even say what it would have packed.
        var paths = listed ?? ["README", .. programs.Select(program => $"_{program.Name}")];
        var links = programs.Select((program, index) => program.Relink([], [], $".programs/{index}", tools)).ToList();
        var stripped = programs.Zip(await runner.RunAsync(links, cancellation))
            .Where(pair => pair.Second.Succeeded).ToDictionary(pair => pair.First.Name, pair => pair.Second.Content);
        var files = paths.DistinctBy(ProgramRecipe.NameInImage).ToDictionary(
            ProgramRecipe.NameInImage,
            path => stripped.GetValueOrDefault(ProgramRecipe.NameInImage(path)) ?? tree[path]?.Content);

        var disk = Open(empty, log);
        var problems = disk.Pack([.. files.Where(file => file.Value is not null)!]);
        var isWhole = problems is null && listed is not null && !files.ContainsValue(null);
        return (disk, isWhole ? null : new(log, problems));
    }
}
