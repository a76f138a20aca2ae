using Xv6.Hosting;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Disks;
using Xv6.Toolchain.Plans;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Make;

/// <summary>
/// Builds any xv6 by running its own Makefile on a copy, always from clean, with ccache to make that quick.
/// </summary>
internal sealed class MakeBuild(SourceTree tree, StepRunner runner, MakeOptions options)
{
    private static readonly SourceFile Script = SourceFile.Embedded("make.sh");
    private static readonly SourceFile Shim = SourceFile.Embedded("shim.sh");

    private static readonly string[] ShimNames =
    [
        "cc", "clang", "qemu", "qemu-system-i386", "qemu-system-x86_64",
        .. from prefix in new[] { "", "i386-jos-elf-", "i386-elf-", "i686-elf-", "i686-linux-gnu-" }
           from tool in new[] { "gcc", "ld", "objcopy", "objdump" }
           select prefix + tool,
    ];

    private CrossTools Tools => runner.Workshop.Tools;

    /// <summary>For each source, shell text that tells the shim which macros cannot matter to it.</summary>
    private List<SourceFile> Vocabularies => field ??= [.. ListVocabularies()];

    /// <summary>What ccache held at the end of the first build, for later ones to start from.</summary>
    public byte[]? CompilerCache { get; private set; }

    public async Task<TreeBuild> BuildAsync(BuildVariant variant, CancellationToken cancellation)
    {
        SortedSet<string> allowances = new(tree.HadProducts ? [Allowances.StaleProducts] : [], StringComparer.Ordinal);
        var macros = Tools.Run(".macros", $"{Step.Quote(Tools.Compiler)} -m32 -dM -E -x c /dev/null >.macros", []);
        var outcome = await runner.RunAsync([MakeStep(variant, allowances), macros], cancellation);
        var products = Archive.Unpack(outcome[0].Content ?? []);
        CompilerCache ??= products.GetValueOrDefault("ccache.tar");

        var log = Workshop.Text(products.GetValueOrDefault("log")) + Product.ReadableLog(outcome[0]);
        var kernel = products.GetValueOrDefault("kernel")
            ?? throw new BuildException(log, log.Trim() == "" ? "make built no file named kernel." : null);
        if (KernelFile.MendLoadAddresses(kernel))
        {
            allowances.Add(Allowances.LoadAddresses);
        }

        var calls = ToolCall.ReadAll(products);
        var programs = ToolCall.Programs(calls, Tools);
        allowances.UnionWith(Allowances.OfFlags(calls, log, Workshop.Text(outcome[1].Content)));
        var (disk, shortfall) = products.TryGetValue("fs.img", out var image)
            ? (Open(image, log), null)
            : await PackAsync(products, programs, log, cancellation);
        if (image is null && shortfall is null)
        {
            allowances.Add(Allowances.DebugData);
        }

        var warnings = TreeBuild.WarningsIn(string.Concat(calls.Select(call => call.Log)));
        return new(kernel, disk, programs, warnings, [.. allowances], shortfall);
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

    private Step MakeStep(BuildVariant variant, ISet<string> allowances)
    {
        if (tree.Makefile is null)
        {
            throw new BuildException("", "There is no Makefile at the top of the sources.");
        }

        RequireHostTools();
        var files = tree.Files.Where(file => file.Path != "vectors.S" || tree["vectors.pl"] is null)
            .Select(file => Allowances.Mend(file, tree, allowances).At($"tree/{file.Path}"));
        var shims = ShimNames.Select(name => Shim.At($"shims/{name}"));
        SourceFile[] inputs = [Script, Allowances.LibraryHeader, .. shims, .. Vocabularies, .. files];
        var settings = Step.Quote(
            $"XV6_PREFIX={Tools.Compiler[..^"gcc".Length]}",
            $"XV6_FIRST_FLAGS={string.Join(' ', Allowances.OldDefaults)}",
            $"XV6_LAST_FLAGS=-fcommon {string.Join(' ', Flags.Lenient)}",
            $"XV6_GRADER_FLAGS={string.Join(' ', options.GraderFlags ?? [])}");

        // How fast the products are made is no part of what they are.
        var cache = CompilerCache ?? options.InitialCache;
        var speed = Step.Quote($"XV6_SHARED_CACHE={options.CacheDirectory}", $"XV6_CCACHE={Ccache()}");
        var jobs = CompilerCache is null ? HostCapacity.Current.BuildWorkers : 1;
        return new(
            "products.tar",
            $"env {settings} {speed} sh make.sh {jobs} {variant.Setting}",
            cache is null ? inputs : [.. inputs, new SourceFile("ccache.tar", cache)],
            essence: [.. Artifact.Describe(inputs), settings, $"{variant.Setting} {options.CacheDirectory}", Tools.Identity]);
    }

    private IEnumerable<SourceFile> ListVocabularies()
    {
        var folders = tree.Files.Select(file => Path.GetDirectoryName(file.Path)!).Distinct().ToList();
        var sources = tree.Files.Where(file => Path.GetExtension(file.Path) is ".c" or ".S");
        foreach (var source in sources.Take(Plan.MaxCommands))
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

    /// <summary>A tool that the host lacks must not look like a fault in the sources.</summary>
    private void RequireHostTools()
    {
        Executables.Require("make", "make");
        Executables.Require("cc", "gcc");
        if (tree["vectors.pl"] is not null)
        {
            Executables.Require("perl", "perl");
        }
    }

    /// <summary>Does the work of a mkfs that failed or never ran, with the programs that there are, stripped.</summary>
    private async Task<(DiskImage, BuildException?)> PackAsync(
        Dictionary<string, byte[]> products, List<ProgramRecipe> programs, string log, CancellationToken cancellation)
    {
        var listed = Workshop.Text(products.GetValueOrDefault("packing")).Replace("\\\n", " ").Split('\n')
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .LastOrDefault(words => words.Take(2).Select(Path.GetFileName).SequenceEqual(["mkfs", "fs.img"]))?[2..];
        if (!products.TryGetValue("empty.img", out var empty))
        {
            throw new BuildException(log, log.Trim() == "" ? "make built no file named fs.img." : null);
        }

        // If a program's source is missing, make cannot even say what it would have packed.
        var paths = listed ?? ["README", .. programs.Select(program => $"_{program.Name}")];
        var links = programs.Select((program, index) => program.Relink([], [], $".programs/{index}", Tools)).ToList();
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
