using Xv6.Hosting;
using Xv6.Toolchain.Disks;

namespace Xv6.Toolchain.Targets;

/// <summary>
/// All that the toolchain knows about one CPU architecture. The rest of the project, its shell scripts included, asks
/// this class. Another architecture is another subclass.
/// </summary>
internal abstract class Target
{
    public static Target X86 { get; } = new X86Target();

    public static Target RiscV { get; } = new RiscVTarget();

    /// <summary>The default comes first.</summary>
    public static IReadOnlyList<Target> All { get; } = [X86, RiscV];

    /// <summary>What options, our Makefile and its folders in our tree call it.</summary>
    public abstract string Id { get; }

    /// <summary>What messages call it.</summary>
    public abstract string Name { get; }

    /// <summary>What is added to the name of the folder that its builds go to.</summary>
    public abstract string OutputSuffix { get; }

    /// <summary>Whether every xv6 for it has a hundred ticks to a second.</summary>
    public abstract bool HasUsualTick { get; }

    /// <summary>Whether its machine has more than a serial port for a console.</summary>
    public abstract bool HasKeyboardAndScreen { get; }

    /// <summary>The gdb that can debug it on any host.</summary>
    public abstract string Debugger { get; }

    /// <summary>The layout that our mkfs writes for it.</summary>
    public abstract DiskLayout DiskLayout { get; }

    /// <summary>The folder of our tree that has its fs.h and stat.h.</summary>
    public abstract string HeaderFolder { get; }

    /// <summary>The prefixes of the cross compilers to look for, best first.</summary>
    public abstract IReadOnlyList<string> ToolPrefixes { get; }

    /// <summary>Whether the host's own compiler can produce its code.</summary>
    public abstract bool IsNative { get; }

    /// <summary>The Debian package with a cross compiler.</summary>
    public abstract string CompilerPackage { get; }

    /// <summary>The Debian package with its libgcc, for the host's own compiler.</summary>
    public abstract string LibgccPackage { get; }

    /// <summary>The compiler flag that selects it. A program for the host is built without this flag.</summary>
    public abstract string MachineFlag { get; }

    /// <summary>The assembler flag that selects it.</summary>
    public abstract string AssemblerFlag { get; }

    /// <summary>What ld's -m calls it.</summary>
    public abstract string LinkerEmulation { get; }

    /// <summary>For code of ours that must link with any tree's, whatever flags and headers that tree has.</summary>
    public abstract IReadOnlyList<string> FreestandingFlags { get; }

    /// <summary>The Debian package of the C library's headers, which some kernels take a constant from.</summary>
    public abstract string LibcPackage { get; }

    /// <summary>A macro that compilers define for this CPU alone.</summary>
    public abstract string PredefinedMacro { get; }

    /// <summary>What compilers now do by default, and did not when old trees were written.</summary>
    public abstract IReadOnlyList<CompilerDefault> NewDefaults { get; }

    /// <summary>Flags that undo <see cref="NewDefaults"/>. A tree's own flags come later and override them.</summary>
    public virtual IEnumerable<string> CompatibilityFlags => NewDefaults.SelectMany(change => change.OffFlags);

    /// <summary>A folder of the host's C library whose headers also serve this target.</summary>
    public abstract string HostHeaderFolder { get; }

    /// <summary>The headers which that folder lacks, and which may be empty.</summary>
    public abstract IReadOnlyList<string> EmptyHeaders { get; }

    /// <summary>The usual names of its QEMU, which a Makefile may run or look for.</summary>
    public abstract IReadOnlyList<string> Emulators { get; }

    /// <summary>Where a Makefile may leave the kernel, in the order to look.</summary>
    public abstract IReadOnlyList<string> KernelPaths { get; }

    /// <summary>Products of MIT's Makefile that neither their extension nor their content gives away.</summary>
    public abstract IReadOnlyList<string> RawBinaries { get; }

    /// <summary>Sources that MIT's Makefile generates, each with its script. A committed one may be stale.</summary>
    public abstract IReadOnlyDictionary<string, string> GeneratedSources { get; }

    /// <summary>Files, of our tree or of MIT's, any of which shows that a tree can be built for it.</summary>
    protected abstract IReadOnlyList<string> IdentifyingPaths { get; }

    /// <summary>The one with this <see cref="Id"/>, in any case. Null if none is named.</summary>
    public static Target? Named(string? id) => string.IsNullOrEmpty(id)
        ? null
        : All.FirstOrDefault(target => target.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"'{id}' is not an architecture. Use {string.Join(" or ", All.Select(target => target.Id))}.");

    /// <summary>Those that a tree shows signs of, given whether it has a file at a path.</summary>
    public static List<Target> Of(Func<string, bool> hasFile) =>
        [.. All.Where(target => target.IdentifyingPaths.Any(hasFile))];

    /// <summary>The one to build a tree for: the one that is wanted, or else the first that the tree has.</summary>
    /// <param name="hasFile">Whether the tree has a file at a path.</param>
    /// <param name="wanted">What the user asked for, if anything.</param>
    /// <exception cref="InputException">The tree is for another architecture than the one that is wanted.</exception>
    public static Target For(Func<string, bool> hasFile, Target? wanted = null)
    {
        var found = Of(hasFile);
        return wanted is null || found is [] || found.Contains(wanted)
            ? wanted ?? found.FirstOrDefault(X86)
            : throw new InputException(
                $"The tree is for {found[0].Name}, not {wanted.Name}. Ask for {found[0].Id}, or for no architecture.");
    }

    /// <summary>The same as <see cref="For"/>, for the tree in a folder.</summary>
    public static Target ForFolder(string folder, Target? wanted = null) =>
        For(path => File.Exists(Path.Combine(folder, path)), wanted);

    /// <summary>Whether a file of our tree is for this architecture alone.</summary>
    public virtual bool Owns(string path) => path.Contains($"/{Id}/", StringComparison.Ordinal);

    /// <summary>Why QEMU would refuse to start this untrusted kernel, or null.</summary>
    public abstract string? WhyUnbootable(byte[] kernel);

    /// <summary>Corrects, in place, what an old linker script gets wrong with today's linker.</summary>
    /// <returns>Whether anything had to change.</returns>
    public abstract bool FixLoadAddresses(byte[] kernel);
}
