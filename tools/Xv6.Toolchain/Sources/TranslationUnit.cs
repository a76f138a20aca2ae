using System.Runtime.CompilerServices;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Sources;

/// <summary>A source file and every header that it could include.</summary>
internal sealed class TranslationUnit
{
    private static readonly ConditionalWeakTable<SourceFile, ScannedFile> Scans = [];

    private readonly List<ScannedFile> files;

    private TranslationUnit(List<ScannedFile> files) => this.files = files;

    public IReadOnlyList<SourceFile> Files => files.ConvertAll(scan => scan.File);

    /// <summary>Null if only the preprocessor can tell which files it reads.</summary>
    public static TranslationUnit? Find(SourceTree tree, SourceFile source, IReadOnlyList<string> includeFolders)
    {
        List<ScannedFile> files = [Scan(source)];
        for (var index = 0; index < files.Count; index++)
        {
            var folders = includeFolders.Prepend(Path.GetDirectoryName(files[index].File.Path)!);
            var candidates = files[index].Includes
                .Select(name => folders.Select(folder => Locate(folder, name)).ToList()).ToList();
            if (files[index].IsOpaque || candidates.Exists(LeavesTree))
            {
                return null;
            }

            var headers = candidates.SelectMany(paths => paths).Select(Header).OfType<SourceFile>();
            files.AddRange([.. headers.Select(Scan).Except(files)]);
        }

        return new(files);

        SourceFile? Header(string? path) => path is null ? null : tree[path];

        bool LeavesTree(List<string?> paths) => paths.Contains(null) && paths.TrueForAll(path => Header(path) is null);
    }

    /// <summary>
    /// All that decides the object file, given the compiler's arguments. A macro from the command line that nothing
    /// mentions is left out, which is how the policies come to share most of their objects.
    /// </summary>
    public IEnumerable<string> Essence(IReadOnlyList<string> arguments)
    {
        var onCommandLine = ScannedFile.CountWords(
            string.Join(' ', arguments.Where(argument => argument is ['-', 'D' or 'U', ..]).Select(argument => argument[2..])));
        return arguments.Where(argument => !IsIdle(argument)).Concat(Artifact.Describe(Files));

        bool IsIdle(string argument) =>
            argument is ['-', 'D', _, ..] && argument[2..].Split('=')[0] is var name && IsPlainName(name)
            && Count(name) == 1 && !CouldBePasted(name, word => Count(word) > 0);

        int Count(string word) =>
            onCommandLine.GetValueOrDefault(word) + files.Sum(file => file.Words.GetValueOrDefault(word));
    }

    private static ScannedFile Scan(SourceFile file) => Scans.GetValue(file, _ => new(file));

    /// <summary>The path in the tree, or null if it lies outside.</summary>
    private static string? Locate(string folder, string name)
    {
        const string Root = "/\t/";
        var path = Path.GetFullPath(Path.Combine(Root, folder, name));
        return path.StartsWith(Root, StringComparison.Ordinal) ? path[Root.Length..] : null;
    }

    /// <summary>Whether defining the name is certain to draw no complaint from the compiler.</summary>
    private static bool IsPlainName(string name) =>
        name is [not (>= '0' and <= '9'), ..] and not (['_', '_', ..] or "_Pragma" or "_ILP32" or "defined" or "i386" or "linux" or "unix")
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_');

    /// <summary>Whether ## could put the name together out of two or more words that occur.</summary>
    private bool CouldBePasted(string name, Func<string, bool> occurs)
    {
        if (!files.Exists(file => file.Pastes))
        {
            return false;
        }

        List<int> ends = [0];
        for (var end = 1; end <= name.Length; end++)
        {
            if (ends.Exists(start => end - start < name.Length && (occurs(name[start..end]) || char.IsAsciiDigit(name[start]) && end == start + 1)))
            {
                ends.Add(end);
            }
        }

        return ends[^1] == name.Length;
    }
}
