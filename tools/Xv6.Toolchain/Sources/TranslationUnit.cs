using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Sources;

/// <summary>A source file and every header that it could include.</summary>
internal sealed class TranslationUnit
{
    private const int MaxFiles = 100;
    private const int MaxFolders = 20;

    private readonly List<ScannedFile> files;

    private TranslationUnit(List<ScannedFile> files) => this.files = files;

    public IReadOnlyList<SourceFile> Files => files.ConvertAll(scan => scan.File);

    /// <summary>
    /// Every word that the compiler could meet, or null if it could make up others, or read a file not here.
    /// </summary>
    public IEnumerable<string>? Words =>
        files.Exists(file => file.Pastes || !file.Includes.All(IsFound))
            ? null
            : files.SelectMany(file => file.Words.Keys).Distinct();

    /// <summary>Null if only the preprocessor can tell which files it reads.</summary>
    public static TranslationUnit? Find(SourceTree tree, SourceFile source, IReadOnlyList<string> includeFolders)
    {
        if (includeFolders.Count > MaxFolders)
        {
            return null;
        }

        List<ScannedFile> files = [ScannedFile.Of(source)];
        for (var index = 0; index < files.Count; index++)
        {
            var folders = includeFolders.Prepend(Path.GetDirectoryName(files[index].File.Path)!);
            var candidates = files[index].Includes
                .Select(name => folders.Select(folder => Locate(folder, name)).ToList()).ToList();
            if (files[index].IsOpaque || files.Count > MaxFiles || candidates.Exists(LeavesTree))
            {
                return null;
            }

            var headers = candidates.SelectMany(paths => paths).Select(Header).OfType<SourceFile>();
            files.AddRange([.. headers.Select(ScannedFile.Of).Except(files)]);
        }

        return new(files);

        SourceFile? Header(string? path) => path is null ? null : tree[path];

        bool LeavesTree(List<string?> paths) => paths.Contains(null) && paths.TrueForAll(path => Header(path) is null);
    }

    /// <summary>
    /// All that decides the object file, for its cache key. A -D macro that no file mentions is left out, so that the
    /// variants share most of their objects.
    /// </summary>
    /// <param name="arguments">The compiler's, ending with the source file.</param>
    /// <param name="linesOnly">
    /// Whether the object's debugging data holds only the lines of its code. If so, a header's constants and prototypes
    /// that nothing mentions are left out too, which is how a submission comes to share objects with its base.
    /// </param>
    public IEnumerable<string> KeyParts(IReadOnlyList<string> arguments, bool linesOnly)
    {
        var names = new WordCounts(files, arguments);
        var used = arguments.Where(flag => flag is not ['-', 'D', ..] || !names.IsUnused(flag[2..].Split('=')[0]))
            .ToList();
        names = new(files, used);
        var isC = Path.GetExtension(files[0].File.Path) == ".c";
        return used.Concat(files.SelectMany((file, index) => new[]
        {
            file.File.Path,
            linesOnly && isC && index > 0 && file.Declarations is { } lines
                ? string.Join('\n', lines.Where(line => !line.IsUnused(names)).Select(line => line.Text))
                : file.File.Key,
        }));
    }

    private bool IsFound(string include) =>
        files.Exists(file => Path.GetFileName(file.File.Path) == Path.GetFileName(include));

    /// <summary>The path in the tree, or null if it lies outside.</summary>
    private static string? Locate(string folder, string name)
    {
        const string Root = "/\t/";
        var path = Path.GetFullPath(Path.Combine(Root, folder, name));
        return path.StartsWith(Root, StringComparison.Ordinal) ? path[Root.Length..] : null;
    }
}
