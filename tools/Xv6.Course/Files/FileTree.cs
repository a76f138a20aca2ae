using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using Xv6.Hosting;

namespace Xv6.Course.Files;

/// <summary>One file of a <see cref="FileTree"/>.</summary>
internal sealed record TreeFile(byte[] Content, bool Executable);

/// <summary>The sources of an xv6 tree, in memory: plain files with LF line ends, and no build products.</summary>
/// <remarks>
/// All that a student hands in becomes one of these before any of it is written under its own name. Since it is
/// immutable and admits no link and no path that leaves it, a patch can neither change the base nor apply in part.
/// </remarks>
internal sealed class FileTree
{
    private const UnixFileMode RunBits =
        UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;

    private readonly ImmutableSortedDictionary<string, TreeFile> files;
    private readonly long bytes;
    private string? digest;

    private FileTree(ImmutableSortedDictionary<string, TreeFile> files, long bytes)
    {
        this.files = files;
        this.bytes = bytes;
    }

    public static FileTree Empty { get; } =
        new(ImmutableSortedDictionary.Create<string, TreeFile>(StringComparer.Ordinal), 0);

    /// <summary>In ordinal order.</summary>
    public IEnumerable<string> Paths => files.Keys;

    public int Count => files.Count;

    public TreeFile? this[string path] => files.GetValueOrDefault(path);

    public static bool IsScript(ReadOnlySpan<byte> content) => content.StartsWith("#!"u8);

    public bool Has(string path) => files.ContainsKey(path);

    public bool HasFolder(string path) => Paths.Any(other => TreePath.IsUnder(other, path + "/"));

    public FileTree With(string path, byte[] content, bool executable)
    {
        if (TreePath.Leaves(path) || !TreePath.CanBeStored(path))
        {
            throw new InputException($"'{path}' is not a name that a file in the tree can have. Rename the file.");
        }

        var file = new TreeFile(TextNormalizer.Normalize(content), executable);
        var total = bytes - (this[path]?.Content.Length ?? 0) + file.Content.Length;
        var tree = new FileTree(files.SetItem(path, file), total);
        UploadLimits.RequireBytes(total, UploadLimits.SourceBytes, "The size of the sources");
        UploadLimits.RequireCount(tree.Count, UploadLimits.SourceFiles, "source files");
        return tree;
    }

    public FileTree Without(string path) => new(files.Remove(path), bytes - (this[path]?.Content.Length ?? 0));

    /// <summary>The files whose content differs in the other tree, or that only one of the two has.</summary>
    public IEnumerable<string> Differences(FileTree other) =>
        Paths.Union(other.Paths).Order(StringComparer.Ordinal).Where(
            path => this[path] is not { } mine
                || other[path] is not { } theirs
                || !mine.Content.AsSpan().SequenceEqual(theirs.Content));

    /// <summary>A hash of every path, run bit and byte.</summary>
    public string Digest() => digest ??= Hash(withRunBits: true);

    /// <summary>
    /// A short hash of every path and byte, which names a base. Patches and the names of released handouts hold it, so
    /// the way it is computed must never change. It leaves out run bits, since copying a tree often loses them.
    /// </summary>
    public string Id() => Hash(withRunBits: false)[..16];

    /// <summary>Refuses a tree that no file system could hold.</summary>
    public void RequireWritable()
    {
        if (Paths.FirstOrDefault(HasFolder) is { } clash)
        {
            throw new InputException($"'{clash}' would be both a file and a folder. Rename one of them.");
        }
    }

    /// <summary>Writes the files into a folder that is empty or missing.</summary>
    public void Write(string directory)
    {
        foreach (var (path, file) in files)
        {
            var target = Path.Combine(directory, path);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.WriteAllBytes(target, file.Content);
            if (file.Executable)
            {
                File.SetUnixFileMode(target, File.GetUnixFileMode(target) | RunBits);
            }
        }
    }

    private string Hash(bool withRunBits)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (path, file) in files)
        {
            var isExecutable = withRunBits && file.Executable;
            hash.AppendData(Encoding.UTF8.GetBytes($"{path}\0{isExecutable}\0{file.Content.Length}\0"));
            hash.AppendData(file.Content);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
