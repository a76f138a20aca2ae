using System.Text;
using Xv6.Hosting;
using Xv6.Toolchain.Additions;
using Xv6.Toolchain.Compilers;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Make;
using Xv6.Toolchain.Plans;
using Xv6.Toolchain.Repairs;
using Xv6.Toolchain.Results;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.LocalBuilds;

/// <summary>Builds the user's own xv6 tree, without writing to it. Any number of builds may run at once.</summary>
/// <param name="SourceDirectory">The folder that holds the Makefile.</param>
internal sealed record SystemBuilder(string SourceDirectory)
{
    /// <summary>Where the tree's own init is kept when an added file takes its place.</summary>
    public const string ReplacedInit = "/init.orig";

    /// <summary>Where products are kept. By default, in the user's cache.</summary>
    public string? CacheDirectory { get; init; }

    /// <summary>What to build for. By default the tree's own architecture, and x86 if it has several.</summary>
    public Target? Target { get; init; }

    /// <summary>What to link into a kernel like MIT's besides its own code, where that can be done.</summary>
    public KernelAdditions? Additions { get; init; }

    /// <summary>What goes before "gcc". By default, see <see cref="CrossTools.Discover"/>.</summary>
    public string? ToolPrefix { get; init; }

    /// <summary>Folders in the tree that hold no sources, such as the one that the results are copied to.</summary>
    public IReadOnlyList<string> ExcludedDirectories { get; init; } = [];

    /// <summary>What the tree will be built for.</summary>
    public Target FindTarget() => Target.ForFolder(SourceDirectory, Target);

    public Task<BuiltSystem> BuildAsync(BuildVariant variant, CancellationToken cancellation) =>
        BuildAsync(variant, [], cancellation);

    /// <summary>Builds the tree as it is now. If nothing has changed, no process is started.</summary>
    /// <param name="variant">What to tell make.</param>
    /// <param name="addedFiles">Files for the image's root directory. NAME.c is compiled into the program NAME.</param>
    /// <param name="cancellation">Stops the tools.</param>
    /// <exception cref="BuildException">The sources do not build, or do not fit the image.</exception>
    /// <exception cref="InputException">
    /// There is no such tree, or an added file cannot be read or does not fit.
    /// </exception>
    public async Task<BuiltSystem> BuildAsync(
        BuildVariant variant, IEnumerable<string> addedFiles, CancellationToken cancellation)
    {
        var cache = Path.GetFullPath(CacheDirectory ?? UserCache.Folder("build"));
        var tree = SourceTree.Load(SourceDirectory, isTrusted: true, [.. ExcludedDirectories, cache]);
        if (tree.Makefile is null)
        {
            throw new InputException($"There is no Makefile in {SourceDirectory}. Name the top folder of an xv6 tree.");
        }

        var added = addedFiles.DistinctBy(Path.GetFullPath).Select(AddedFile.Load).ToList();
        if (added.GroupBy(file => file.Name).FirstOrDefault(same => same.Count() > 1) is { } clash)
        {
            var origins = string.Join(" and ", clash.Select(file => file.Origin));
            throw new InputException($"{origins} would both be named {clash.Key}. Rename one.");
        }

        var tools = CrossTools.Discover(ToolPrefix, FindTarget());
        var store = new ProductStore(cache);
        var key = Artifact.Hash(
        [
            $"{typeof(SystemBuilder).Module.ModuleVersionId} {variant.Setting} {tree.HadProducts}",
            $"{tools.Target.Id} {Additions}",
            tools.Identity,
            .. Artifact.Describe(tree.Files.Concat(added.SelectMany(file => file.Files))),
        ]);
        var kernel = $"{key}.kernel";
        var disk = $"{key}.img";
        if (!store.Renew(kernel) || !store.Renew(disk) || store.Find(key) is not { } notes)
        {
            tree = TreeRepair.Apply(tree.For(tools.Target), tools.Target);
            var runner = new StepRunner(new(), store, isTrusted: true);
            var options = new MakeOptions { CacheDirectory = store.PathOf("ccache"), Additions = Additions };
            var build = await new PlannedBuild(tree, tools, runner, flags => flags).TryBuildAsync(variant, cancellation)
                ?? await new PlannedMitBuild(tree, tools, runner, options).TryBuildAsync(variant, cancellation)
                ?? await new MakeBuild(tree, tools, runner, options).BuildAsync(variant, cancellation);
            if ((build.ProgramFailure ?? build.WhyUnbootable(tools.Target)) is { } failure)
            {
                throw failure;
            }

            var log = string.Concat(build.Warnings.Select(warning => $"{warning}\n"))
                + await AddAsync(added, tree, build, tools, runner, cancellation);
            notes = new(Encoding.UTF8.GetBytes(string.Join('\n', build.Notes)), log, Succeeded: true);
            store.Add(kernel, build.Kernel);
            store.Add(disk, build.Disk.ToBytes());
            store.Add(key, notes);
            store.Prune();
        }

        return new(
            store.PathOf(kernel),
            store.PathOf(disk),
            notes.Log == "" ? [] : TreeBuild.WarningsIn(Relocate(added, notes.Log)),
            Encoding.UTF8.GetString(notes.Content!).Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            Target = tools.Target,
        };
    }

    /// <summary>Puts the added files on the build's disk, and returns what the compiler said of them.</summary>
    private static async Task<string> AddAsync(
        List<AddedFile> added,
        SourceTree tree,
        TreeBuild build,
        CrossTools tools,
        StepRunner runner,
        CancellationToken cancellation)
    {
        var sources = added.FindAll(file => file.IsProgram);
        var compiler = await CompilerFeatures.OfTargetAsync(tools, runner, cancellation);
        var programs = await runner.RunAsync(
            sources.ConvertAll(file => file.Build(tree, build.Programs, tools, compiler)), cancellation);
        var log = Product.ReadableLog(programs);
        if (programs.Any(program => !program.Succeeded))
        {
            throw new BuildException(Relocate(added, log));
        }

        if (added.Exists(file => file.Name == "init") && build.Disk.Exists("init"))
        {
            build.Disk.Write(ReplacedInit, build.Disk.Read("init"));
        }

        build.Disk.Write(added.Select(file => KeyValuePair.Create(
            file.Name, file.IsProgram ? programs[sources.IndexOf(file)].Content! : file.Files[0].Content)));
        return log;
    }

    private static string Relocate(List<AddedFile> added, string log) =>
        added.Aggregate(log, (text, file) => file.Relocate(text));
}
