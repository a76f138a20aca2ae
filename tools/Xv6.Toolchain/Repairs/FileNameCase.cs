using System.Text.RegularExpressions;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Repairs;

/// <summary>
/// Corrects file names that work only on macOS and Windows: those in the wrong case, and includes with backslashes.
/// </summary>
internal sealed partial class FileNameCase(SourceTree tree)
{
    private const int MaxNames = 20_000;

    private readonly FileIndex index = new(tree);
    private readonly List<SourceFile> changed = [];
    private readonly SortedSet<string> corrections = new(StringComparer.Ordinal);
    private int names;

    public static SourceTree Repair(SourceTree tree) => new FileNameCase(tree).Repair();

    private SourceTree Repair()
    {
        foreach (var file in tree.Files)
        {
            var text = MakefileText.IsMakefile(file) ? MakefileText.ReplaceWords(file.Text, RepairWord)
                : Path.GetExtension(file.Path).ToUpperInvariant() is ".C" or ".H" or ".S"
                    ? Include().Replace(file.Text, include => RepairInclude(include, file))
                    : null;
            if (text is not null && text != file.Text)
            {
                changed.Add(file.WithText(text));
            }
        }

        // A copy is made last, so that its own includes have been corrected.
        var corrected = tree.With(changed, []);
        var copies = MakefileText.Words(tree.Makefile?.Text ?? "").Distinct()
            .Select(word => CopyFor(word, corrected)).OfType<SourceFile>().ToList();
        var note = "File names were read as macOS and Windows read them, which Linux does not: "
            + $"{string.Join(", ", corrections.Take(8))}.";
        return corrected.With(copies, corrections.Count > 0 ? [note] : []);
    }

    private string RepairInclude(Match include, SourceFile file)
    {
        var written = include.Groups["name"].Value;
        var start = include.Groups["start"].Value;

        // <elf.h> means the system's, even beside an ELF.h.
        if (start[^1] == '<' && !written.Any(letter => char.IsAsciiLetterUpper(letter) || letter == '\\'))
        {
            return include.Value;
        }

        var name = Backslashes().Replace(written, "/");
        return start + Noted(written, Respell(name, Path.GetDirectoryName(file.Path)!) ?? name);
    }

    private string RepairWord(Match match)
    {
        var word = match.Value;
        var right = Path.GetExtension(word) switch
        {
            "" => null,
            ".o" => Path.ChangeExtension(Respell($"{word[..^2]}.c") ?? Respell($"{word[..^2]}.S"), ".o"),
            _ => Respell(word),
        };
        return Noted(word, right ?? word);
    }

    /// <summary>
    /// A program is named on the disk as the Makefile spells it, so its source is copied to that spelling. So is the
    /// README, and a source whose extension is .C.
    /// </summary>
    private SourceFile? CopyFor(string word, SourceTree corrected)
    {
        var name = Path.GetFileName(word) switch
        {
            ['_', .. var program] when !Path.HasExtension(program) => $"{program}.c",
            [.. var stem, '.', 'o'] when index.FindMiscased($"{stem}.c")?.Path[^1] == 'C' => $"{stem}.c",
            var other => other.Equals("README", StringComparison.OrdinalIgnoreCase) ? other : null,
        };
        if (name is null || ++names > MaxNames || index.FindMiscased(name) is not { } file)
        {
            return null;
        }

        Noted(name, Path.GetFileName(file.Path));
        return corrected[file.Path]!.At(Path.Join(Path.GetDirectoryName(file.Path), name));
    }

    /// <summary>The path as the tree spells it, if that differs.</summary>
    private string? Respell(string path, string folder = "")
    {
        var start = UnknownFolder().Match(path).Value;
        var name = path[start.Length..];
        return ++names <= MaxNames && index.FindMiscased(name, folder) is { } file
            ? start + file.Path[^name.Length..]
            : null;
    }

    private string Noted(string written, string right)
    {
        if (written != right)
        {
            corrections.Add($"{written} is {right}");
        }

        return right;
    }

    [GeneratedRegex(
        """^(?<start>[ \t]*#[ \t]*include[ \t]*["<])(?<name>[^">\n]{1,200})(?=[">])""", RegexOptions.Multiline)]
    private static partial Regex Include();

    [GeneratedRegex(@"\\+")]
    private static partial Regex Backslashes();

    [GeneratedRegex(@"^((\.\.?|\$[({]\w+[)}])?/)*")]
    private static partial Regex UnknownFolder();
}
