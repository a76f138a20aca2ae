using System.Text.RegularExpressions;
using Xv6.Toolchain.Compilers;

namespace Xv6.Toolchain.Plans;

/// <summary>The commands that make would run, where each is of a kind that our Makefile or MIT's has.</summary>
/// <remarks>
/// We know exactly which files each of these kinds reads and writes, so its result can be cached. Listings and the
/// boot disk are left out, since nothing reads them.
/// </remarks>
internal sealed partial class Plan
{
    /// <summary>Several times what an xv6 needs. It bounds the work that an untrusted Makefile causes.</summary>
    private const int MaxCommands = 500;

    private bool boots;

    /// <summary>Each ends with "-c -o OBJECT SOURCE".</summary>
    public List<Invocation> Compiles { get; } = [];

    public List<Invocation> Links { get; } = [];

    /// <summary>The arguments of each run of objcopy, which end with its input and its output.</summary>
    public List<string[]> Conversions { get; } = [];

    /// <summary>Shell commands that write a source or a stamp, and that read only files which they name.</summary>
    public List<string> Generators { get; } = [];

    /// <summary>The host's compilation of mkfs, which ends with "-o PROGRAM SOURCE". Ours is not listed.</summary>
    public Invocation? Mkfs { get; private set; }

    public string? Image { get; private set; }

    /// <summary>What goes into the image, in order.</summary>
    public List<string> ImageFiles { get; } = [];

    public IEnumerable<string> Outputs => Compiles.Concat(Links).Append(Mkfs).Select(command => command?.Output)
        .Concat(Conversions.Select(arguments => arguments[^1]))
        .Append(Image)
        .OfType<string>();

    /// <summary>Reads what "make -n qemu" printed. Null if it holds anything unfamiliar.</summary>
    public static Plan? Parse(string dryRun)
    {
        Plan plan = new();
        var lines = dryRun.Replace("\\\n", " ").Split('\n').Where(line => !IgnorableCommand().IsMatch(line)).ToList();
        if (lines.Count > MaxCommands || dryRun.Length > MaxCommands * 1000 || !lines.TrueForAll(plan.TryAdd))
        {
            return null;
        }

        var outputs = plan.Outputs.ToList();
        return plan.boots && outputs.TrueForAll(ProductPath().IsMatch) && outputs.Distinct().Count() == outputs.Count
            ? plan
            : null;
    }

    /// <summary>The words of a simple command, as the shell would pass them on. None for any other command.</summary>
    private static string[] Words(string line)
    {
        var plain = line.Replace($" {Flags.RelativeDebugPaths} ", " ");
        var words = SimpleCommand().Match(DetachedValue().Replace(plain, "$1")).Groups["word"].Captures;
        return [.. words.Select(word => Quoted().Replace(word.Value, "${text}"))];
    }

    /// <summary>The flags, output and only source of a compiler's command, in that order.</summary>
    private static (string[] Flags, string? Output, string Source)? Split(string[] arguments)
    {
        var output = new Invocation(arguments).Output;
        var rest = arguments.Where((word, index) => word != "-o" && (index == 0 || arguments[index - 1] != "-o"))
            .Where(word => word is not ("-c" or "-MD" or "-MMD" or "-MP"))
            .ToLookup(word => word.StartsWith('-'));
        return rest[false].ToList() is [var source] && rest[true].All(CompilerFlag().IsMatch)
            ? ([.. rest[true]], output, source)
            : null;
    }

    private bool TryAdd(string line)
    {
        if (boots)
        {
            return false;
        }

        if (Generator().IsMatch(line))
        {
            Generators.Add(line.StartsWith("./", StringComparison.Ordinal) ? $"perl {line}" : line);
            return true;
        }

        switch (Words(line))
        {
            case ["gcc", .. var arguments] when arguments.Contains("-c") && Split(arguments) is { } compile:
                var output = compile.Output ?? Path.ChangeExtension(Path.GetFileName(compile.Source), ".o");
                Compiles.Add(new([.. compile.Flags, "-c", "-o", output, compile.Source]));
                return true;
            case ["gcc", .. var arguments] when Mkfs is null && Split(arguments) is { Output: { } program } host:
                Mkfs = new([.. host.Flags, "-o", program, host.Source]);
                return Path.GetFileName(program) == "mkfs";
            case ["ld", .. var arguments] when new Invocation(arguments).Output is not null:
                Links.Add(new(arguments));
                return true;
            case ["objcopy", "-S", "-O", "binary", .. [_, _] or ["-j", ".text", _, _]] words:
                Conversions.Add(words[1..]);
                return true;
            case ["build/mkfs" or "./mkfs" or "mkfs/mkfs", var image, .. var files] when Image is null:
                Image = image;
                ImageFiles.AddRange(files);
                return files is not [];
            case ["qemu", .. var arguments] when Image is not null:
                boots = arguments.Any(word => word == Image || word.Split(',').Contains($"file={Image}"));
                return boots;
            default:
                return false;
        }
    }

    [GeneratedRegex(
        """^(|\s*#.*|mkdir -p build[\w/]*|echo( +[\w.,:=-]+| +"[^"$`\\]*")* *|rm( [\w/-]+\.o)+"""
        + """|printf '%s\\n' "\$TEXT" \| cmp -s - build/\w+\.flags \|\| printf '%s\\n' "\$TEXT" >build/\w+\.flags"""
        + @"|cc( -std=\w+| -W[a-z]+| -O\d| -iquote include[\w/]*)* -o build/mkfs mkfs/mkfs\.c"
        + @"|objdump -[St] [\w./-]+ (\| sed '1,/SYMBOL TABLE/d; s/ \.\* / /; /\^\$/d' )?> [\w/-]+\.(asm|sym)"
        + """|if \[ "1" -eq 0 \]; then\s+echo "[^"$`]*";\s+exit 1;\s+fi"""
        + @"|dd if=[\w/]+ of=xv6\.img( (count|seek|conv)=\w+)*|(\./|perl (\./)?)sign\.pl bootblock)$")]
    private static partial Regex IgnorableCommand();

    [GeneratedRegex(
        @"^(\./|perl )[\w./]+\.pl *> *[\w/]+\.S$"
        + """|^(?>(echo|printf|cmp|cp|mv|rm|touch)( (?>[\w ./=,:+>-]|'[^']*'|"[^"$`\\]*")*)?(\|\|? *|&& *|$))+$""")]
    private static partial Regex Generator();

    [GeneratedRegex(@"(?<= )(-[DUI]) +")]
    private static partial Regex DetachedValue();

    /// <summary>Text that the shell splits at spaces and removes the quotes from, and otherwise leaves alone.</summary>
    [GeneratedRegex("""^[ \t]*(?>(?<word>(?>[\w./=,:+-]|\\["']|'[^']*'|"[^"$`\\]*")+)[ \t]*)+$""")]
    private static partial Regex SimpleCommand();

    [GeneratedRegex("""\\(?<text>.)|'(?<text>[^']*)'|"(?<text>[^"]*)["]""")]
    private static partial Regex Quoted();

    /// <summary>Flags that make the compiler read no file but the sources, and write none but the object.</summary>
    [GeneratedRegex(
        @"^-([DUI].+|W[a-z][\w=+-]+|Wa,-divide|[Om][\w=-]*|g(gdb|dwarf-)?\d?|std=\w+|nostdinc|nostdlib|no-pie|static"
        + @"|pipe|w|pedantic|f(?!profile|auto-profile|branch-prob|preprocessed|directives|dump)[\w-]+(=none)?)$")]
    private static partial Regex CompilerFlag();

    [GeneratedRegex(@"^\w[\w.-]*(/\w[\w.-]*)*$")]
    private static partial Regex ProductPath();
}
