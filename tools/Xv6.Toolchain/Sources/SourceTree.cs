using Xv6.Hosting;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Sources;

/// <summary>
/// A snapshot of a folder's sources, without what earlier builds left there. The folder is only read.
/// </summary>
internal sealed class SourceTree
{
    public const int MaxFiles = 5000;
    public const int MaxBytes = 64 << 20;

    /// <summary>Larger files are left out. No source is that long, and xv6 could not store one.</summary>
    public const int MaxFileBytes = 4 << 20;

    private static readonly string[] ProductExtensions = [".o", ".d", ".img", ".sym"];
    private static readonly string[] ProductNames = [.. Target.All.SelectMany(target => target.RawBinaries)];

    private readonly Dictionary<string, SourceFile> files = [];
    private int entries;
    private long bytes;

    public SourceTree(IEnumerable<SourceFile> files)
    {
        foreach (var file in files)
        {
            this.files[file.Path] = file;
        }
    }

    /// <summary>In order of path.</summary>
    public IReadOnlyList<SourceFile> Files =>
        field ??= [.. files.Values.OrderBy(file => file.Path, StringComparer.Ordinal)];

    /// <summary>The file that make would read.</summary>
    public SourceFile? Makefile => this["GNUmakefile"] ?? this["makefile"] ?? this["Makefile"];

    /// <summary>Whether build products lay among the sources, where make could have taken them for current.</summary>
    public bool HadProducts { get; private set; }

    /// <summary>How this snapshot was changed from the folder, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; private init; } = [];

    public SourceFile? this[string path] => files.GetValueOrDefault(path);

    /// <summary>Reads a folder. Unless it is trusted, a link that leads out of it is left out.</summary>
    /// <param name="directory">The folder.</param>
    /// <param name="isTrusted">Whether the sources are the user's own.</param>
    /// <param name="excluded">Full paths of folders in it that hold no sources.</param>
    public static SourceTree Load(string directory, bool isTrusted, IEnumerable<string>? excluded = null)
    {
        var root = Directory.Exists(directory)
            ? Posix.RealPath(directory)!
            : throw new InputException($"There is no folder {directory}. Name one that holds an xv6 Makefile.");
        var tree = new SourceTree([]);
        try
        {
            tree.Read(root, "", isTrusted, [.. (excluded ?? []).Select(Posix.RealPath), Path.Combine(root, "build")]);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot read the sources in {directory}: {e.Message}", e);
        }

        return tree;
    }

    /// <summary>A snapshot with some files added or replaced, and with notes that say why.</summary>
    public SourceTree With(IEnumerable<SourceFile> changed, IEnumerable<string> notes) =>
        new([.. Files, .. changed]) { HadProducts = HadProducts, Notes = [.. Notes.Union(notes)] };

    /// <summary>A snapshot whose Makefile builds for the target, if it has a choice.</summary>
    public SourceTree For(Target target) => Makefile is { } makefile
        ? With([makefile.WithText(MakefileText.WithArchitecture(makefile.Text, target.Id))], [])
        : this;

    private void Read(string root, string folder, bool isTrusted, HashSet<string?> excluded)
    {
        foreach (var entry in new DirectoryInfo(Path.Combine(root, folder)).EnumerateFileSystemInfos())
        {
            if (++entries > MaxFiles || bytes > MaxBytes)
            {
                throw new InputException(
                    $"The sources are more than {MaxFiles} files or {MaxBytes >> 20} MB. Leave out all but xv6.");
            }

            var path = Path.Join(folder, entry.Name);
            var real = entry.Attributes.HasFlag(FileAttributes.ReparsePoint)
                ? Posix.RealPath(entry.FullName)
                : entry.FullName;
            if (real is null || !(isTrusted || real.StartsWith(root + '/', StringComparison.Ordinal)))
            {
                continue;
            }

            if (entry is FileInfo)
            {
                Add(path, real == entry.FullName ? (FileInfo)entry : new(real));
            }
            else if (entry.Name[0] != '.' && !excluded.Contains(real)
                && !entry.FullName.StartsWith(real + '/', StringComparison.Ordinal))
            {
                Read(root, path, isTrusted, excluded);
            }
        }
    }

    private void Add(string path, FileInfo file)
    {
        if (ProductExtensions.Contains(Path.GetExtension(path)) || ProductNames.Contains(path))
        {
            HadProducts = true;
        }
        else if (file.Exists && file.Length <= MaxFileBytes)
        {
            var content = UntrustedFile.Read(file.FullName, MaxFileBytes);
            bytes += content.Length;
            if (content is [0x7f, (byte)'E', (byte)'L', (byte)'F', ..])
            {
                HadProducts = true;
                return;
            }

            files[path] = new(path, content, file.UnixFileMode.HasFlag(UnixFileMode.UserExecute));
        }
    }
}
