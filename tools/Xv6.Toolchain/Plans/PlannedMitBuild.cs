using System.Text.RegularExpressions;
using Xv6.Hosting;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Disks;
using Xv6.Toolchain.Make;
using Xv6.Toolchain.Results;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Plans;

/// <summary>Builds a tree like MIT's from its plan, and gives what <see cref="MakeBuild"/> would, far sooner.</summary>
/// <remarks>
/// It adapts the flags as Make/shim.sh does, and compiles every file, so the warnings and the notes are the same. It
/// gives up on any failure but an error in the kernel's code. A real run of make then finds the cause, which may be
/// the host's, and salvages what it can.
/// </remarks>
internal sealed partial class PlannedMitBuild(SourceTree tree, CrossTools tools, StepRunner runner, MakeOptions options)
{
    /// <summary>The other variants that are likely to be built from this tree.</summary>
    public IReadOnlyList<BuildVariant> Siblings { get; init; } = [];

    private List<SourceFile> EmptyHeaders => field ??= [.. tools.Target.EmptyHeaders.Select(Workarounds.EmptyHeader)];

    private string[] HostHeaderFlags => ["-idirafter", tools.Target.HostHeaderFolder, "-idirafter", "shims"];

    /// <summary>Null if the tree does anything that only make itself can be relied on to do.</summary>
    public async Task<TreeBuild?> TryBuildAsync(BuildVariant variant, CancellationToken cancellation)
    {
        if (tree.Makefile is null)
        {
            return null;
        }

        SortedSet<string> notes = new(tree.Notes, StringComparer.Ordinal);
        var sources = new SourceTree(Workarounds.Prepare(tree, tools.Target, notes));
        var plan = await Planner.TryPlanAsync(sources, Siblings.Prepend(variant), tools.Target, runner, cancellation);
        if (plan is not { Mkfs: { } mkfs }
            || await GeneratedFiles.TryAddAsync(plan, sources, runner, cancellation) is not { } all)
        {
            return null;
        }

        var compiler = await CompilerFeatures.OfTargetAsync(tools, runner, cancellation);
        var steps = plan.Compiles.ToDictionary(
            compile => compile.Output!, compile => tools.TryCompile(Adapt(compile, compiler), all, EmptyHeaders));
        steps[mkfs.Output!] = await TryCompileForHostAsync(mkfs, all, cancellation);
        var links = AddLinks(plan, all, steps);
        var kernelPath = tools.Target.KernelPaths.FirstOrDefault(links.ContainsKey);
        var files = plan.ImageFiles.ConvertAll(path => (Artifact?)steps.GetValueOrDefault(path) ?? all[path]);
        if (kernelPath is null || steps.ContainsValue(null) || files.Contains(null))
        {
            return null;
        }

        var plain = steps[kernelPath]!;
        if (plain.Inputs.OfType<Step>().FirstOrDefault(step => InvalidMacro().IsMatch(step.Command)) is { } sample)
        {
            // A flag such as -D3Q fails every file alike, so one is enough to show it.
            await RunOrThrowAsync([sample], cancellation);
        }

        var kernel = options.Additions?.Link(links[kernelPath], plain.Inputs, all, tools) ?? plain;
        List<Invocation> compiles = [.. plan.Compiles, mkfs];
        var pack = Pack(plan, steps[mkfs.Output!]!, files!, strips: false);
        var products = await RunOrThrowAsync(
            [kernel, pack, .. compiles.Select(compile => steps[compile.Output!]!)], cancellation);
        var calls = compiles.Zip(products.Skip(2), (compile, product) =>
            new ToolCall(compile == mkfs ? "host" : "compile", compile, Product.ReadableLog(product), [])).ToList();
        var log = Product.ReadableLog(products);
        if (products[0] is not { Succeeded: true, Content: { } built })
        {
            return null;
        }

        var image = products[1];
        if (!image.Succeeded && products.Skip(2).All(product => product.Succeeded))
        {
            image = (await runner.RunAsync([Pack(plan, steps[mkfs.Output!]!, files!, strips: true)], cancellation))[0];
            notes.Add(Workarounds.DebugData);
        }

        if (!products.Skip(2).All(product => product.Succeeded) || TryOpen(image) is not { } disk)
        {
            return null;
        }

        built = [.. built];
        notes.UnionWith(Workarounds.OfBuild(tree, built, calls, log, compiler.Macros, tools.Target));
        var programs = plan.ImageFiles.Where(links.ContainsKey).Distinct()
            .Select(path => tools.Recipe(plan, links[path], steps[path]!));
        var warnings = TreeBuild.WarningsIn(string.Concat(calls.Select(call => call.Log)));
        return new(built, disk, [.. programs], warnings, [.. notes], ProgramFailure: null, FailedTargets: []);
    }

    private static DiskImage? TryOpen(Product image)
    {
        try
        {
            return image.Succeeded ? DiskImage.FromBytes([.. image.Content!]) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <exception cref="BuildException">The first goal has failed through an error in the code.</exception>
    private async Task<IReadOnlyList<Product>> RunOrThrowAsync(List<Step> goals, CancellationToken cancellation)
    {
        var products = await runner.RunAsync(goals, cancellation);
        var decisive = products is [{ Succeeded: false } first, ..] ? Product.ReadableLog(first) : "";
        return CodeError().IsMatch(decisive)
            ? throw new BuildException(Product.ReadableLog(products), decisiveLog: decisive)
            : products;
    }

    private Invocation Adapt(Invocation compile, CompilerFeatures compiler)
    {
        var arguments = compile.Arguments.ToArray();
        return new(
        [
            .. tools.Target.CompatibilityFlags,
            .. Kept(arguments[..^4]),
            "-fcommon",
            .. compiler.LenientFlags,
            .. options.GraderFlags ?? [],
            .. arguments.Contains("-nostdinc") ? [] : HostHeaderFlags,
            .. arguments[^4..],
        ]);
    }

    private IEnumerable<string> Kept(IEnumerable<string> flags) => flags.Where(flag => !Flags.MakesWarningsFatal(flag)
        && (options.GraderFlags is null || !(Flags.ChoosesWarnings(flag) || flag is ['-', 'g', ..])));

    private async Task<Step?> TryCompileForHostAsync(Invocation mkfs, SourceTree all, CancellationToken cancellation)
    {
        var compiler = await CompilerFeatures.OfHostAsync(runner, cancellation);
        var arguments = mkfs.Arguments.ToArray();
        var flags = Kept(arguments[..^3]).Where(flag => flag != tools.Target.MachineFlag);
        return ToolSteps.TryCompileForHost(
            new(["-std=gnu17", .. flags, "-fcommon", .. compiler.LenientFlags, .. arguments[^3..]]), all);
    }

    /// <summary>Adds the steps of the links and of objcopy, and returns each link as it is really run.</summary>
    private Dictionary<string, Invocation> AddLinks(Plan plan, SourceTree all, Dictionary<string, Step?> steps)
    {
        Dictionary<string, Invocation> links = [];
        foreach (var planned in plan.Links)
        {
            Invocation link = new(["-m", tools.Target.LinkerEmulation, "--warn-common", .. planned.Arguments]);
            var step = tools.TryLink(link, all, steps);
            links[link.Output!] = link;
            steps[link.Output!] = step;
            foreach (var arguments in plan.Conversions.Where(arguments => step?.Path == arguments[^2]))
            {
                var command = Step.Quote([tools.Find("objcopy"), .. arguments]);
                steps[arguments[^1]] = tools.Run(arguments[^1], command, [step!]);
            }
        }

        return links;
    }

    /// <summary>
    /// Runs the tree's own mkfs. A batch has copies of the programs, so they may be stripped in place.
    /// </summary>
    private Step Pack(Plan plan, Step mkfs, List<Artifact> files, bool strips)
    {
        var programs = files.OfType<Step>().Select(file => file.Path);
        var strip = strips ? $"{Step.Quote([tools.Find("strip"), "--strip-debug", .. programs])} && " : "";
        var run = Step.Quote([$"./{mkfs.Path}", plan.Image!, .. plan.ImageFiles]);
        return tools.Run(plan.Image!, $"{strip}chmod +x {mkfs.Path} && {run} >/dev/null", [mkfs, .. files]);
    }

    [GeneratedRegex(@"[ ']-D\d")]
    private static partial Regex InvalidMacro();

    /// <summary>An error in the code, as opposed to a header or a part of libgcc that the host may lack.</summary>
    [GeneratedRegex(@"^(\S+:\d+:\d+|<command-line>): error: |undefined reference to `(?!__)", RegexOptions.Multiline)]
    private static partial Regex CodeError();
}
