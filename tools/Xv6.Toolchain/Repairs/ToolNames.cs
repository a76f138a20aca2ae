using System.Text.RegularExpressions;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Repairs;

/// <summary>Replaces the names that tools have on the author's computer by their plain names.</summary>
/// <remarks>
/// The build supplies its own tool for each plain name. The text is changed, rather than make's variables, because a
/// recipe may name a tool directly, CC may carry flags, and $(shell $(CC) ...) may run while the Makefile is read.
/// </remarks>
internal static partial class ToolNames
{
    private const string Variable = @"\$[({]\w+[)}]";
    private const string Folder = $@"((/|~|{Variable})\S*/|/|{Variable}/)?";

    /// <summary>Such as x86_64-elf- or llvm-, but not the first half of a make target such as check-gcc.</summary>
    private const string Prefix =
        $@"([a-z]+\d\d\w*|llvm|{Variable})-([\w.]+-)*|(\w+-)*(elf|linux|gnu|none|jos)-([\w.]+-)*";

    public static SourceTree Repair(SourceTree tree, Target target)
    {
        List<SourceFile> changed = [];
        SortedSet<string> replaced = new(StringComparer.Ordinal);
        foreach (var file in tree.Files)
        {
            var text = file.Content is [(byte)'#', (byte)'!', ..]
                ? ForeignInterpreter().Replace(file.Text, "#!/usr/bin/")
                : null;
            if (MakefileText.IsMakefile(file) || Path.GetExtension(file.Path) == ".sh")
            {
                text = Rename(text ?? file.Text, target, file == tree.Makefile ? replaced : []);
            }

            if (text is not null && text != file.Text)
            {
                changed.Add(file.WithText(text));
            }
        }

        var note = $"This host's own tools were used in place of the Makefile's {string.Join(", ", replaced.Take(8))}.";
        return tree.With(changed, replaced.Count > 0 ? [note] : []);
    }

    private static string Rename(string text, Target target, SortedSet<string> replaced)
    {
        // Our own Makefile names every architecture's QEMU, and that deserves no note.
        var emulators = MakefileText.ChoosesArchitecture(text)
            ? [.. Target.All.SelectMany(each => each.Emulators)]
            : target.Emulators;
        text = Launcher().Replace(text, match => Noted(match.Value.Trim(), ""));
        text = PrefixAssignment().Replace(
            text, match => Noted(match.Groups["prefix"].Value, match.Groups["variable"].Value));
        return MakefileText.ReplaceWords(text, word =>
        {
            if (emulators.Contains(word.Value) || PlainName(word.Value) is not { } name || name == word.Value)
            {
                return word.Value;
            }

            // MIT's Makefile mentions tools that it only looks for, and those deserve no note.
            var before = text.AsSpan(Math.Max(0, word.Index - 40)..word.Index);
            return BeforeCommand().IsMatch(before) ? Noted(word.Value, name) : name;
        });

        string Noted(string old, string replacement)
        {
            replaced.Add(old);
            return replacement;
        }
    }

    private static string? PlainName(string word)
    {
        if (Tool().Match(word) is { Success: true } tool)
        {
            var name = tool.Groups["name"].Value switch
            {
                "clang" => "gcc",
                "ld.lld" or "ld.bfd" or "ld.gold" or "lld" => "ld",
                "gmake" or "gnumake" or "mingw32-make" => "make",
                "gsed" or "gobjcopy" or "gobjdump" => tool.Groups["name"].Value[1..],
                var plain => plain,
            };

            // TOOLPREFIX is emptied on make's command line, and our own Makefile searches with $(prefix).
            return word == $"$(TOOLPREFIX){name}" || word == $"$(prefix){name}" ? null : name;
        }

        return Emulator().IsMatch(word) ? "qemu"
            : ForeignProgram().Match(word) is { Success: true } program ? program.Groups["name"].Value
            : null;
    }

    [GeneratedRegex(
        $@"^{Folder}({Prefix}|{Variable})?(gcc-)??(?<name>gcc|cc|clang|ld(\.(lld|bfd|gold))?|lld|g?as|ar|ranlib|nm"
        + $@"|strip|size|readelf|g?objcopy|g?objdump|(g|gnu|mingw32-)?make|gsed)"
        + $@"(-(mp-)?([\d.]+|{Variable}))?(\.exe)?$",
        RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking)]
    private static partial Regex Tool();

    [GeneratedRegex(@"^(\S*/)?qemu-(system-[\w.-]+|kvm)$|^[/~]\S*/qemu(\.exe)?$", RegexOptions.NonBacktracking)]
    private static partial Regex Emulator();

    [GeneratedRegex(@"^(/opt|/usr/local|/Users|/home|~)(/\S+)?/bin/(?<name>\w[\w.+-]*)$", RegexOptions.NonBacktracking)]
    private static partial Regex ForeignProgram();

    [GeneratedRegex(@"\A#! ?(/opt|/usr/local|/Users|/home)(/\S{1,100})?/bin/")]
    private static partial Regex ForeignInterpreter();

    [GeneratedRegex(@"(?<=[=\t@;] {0,9})(/[\w/]{1,50}/)?(s?ccache|distcc) +(?=[\w/$~])")]
    private static partial Regex Launcher();

    [GeneratedRegex(
        $@"^(?<variable>[ \w]+[ \t]*[:?]?=)[ \t]*(?<prefix>{Folder}({Prefix}))[ \t]*(#.*|\r)?$",
        RegexOptions.ExplicitCapture | RegexOptions.NonBacktracking | RegexOptions.Multiline)]
    private static partial Regex PrefixAssignment();

    [GeneratedRegex(@"([=;][ \t]*|\n\t@?)\z")]
    private static partial Regex BeforeCommand();
}
