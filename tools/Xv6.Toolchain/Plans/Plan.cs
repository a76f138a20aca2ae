using System.Text.RegularExpressions;
using Xv6.Toolchain.Compilers;

namespace Xv6.Toolchain.Plans;

/// <summary>The commands that make would run, where each is of a kind that our own Makefile has.</summary>
/// <param name="Compiles">Each ends with its source file.</param>
/// <param name="Links">The kernel's and the programs'.</param>
/// <param name="ImageFiles">What goes into fs.img, in order.</param>
internal sealed partial record Plan(List<Invocation> Compiles, List<Invocation> Links, List<string> ImageFiles)
{
    public const string KernelPath = "build/kernel";

    /// <summary>Several times what an xv6 needs. It bounds the work that an untrusted Makefile causes.</summary>
    public const int MaxCommands = 500;

    /// <summary>Whether a dry run of this Makefile runs nothing, and prints all that a real run would do.</summary>
    public static bool CanDryRun(string makefile) =>
        makefile.Contains("build/mkfs", StringComparison.Ordinal)
        && !DefeatsDryRun().IsMatch(CommentOrKnownLine().Replace(makefile, ""));

    /// <summary>Reads what "make -n qemu" printed. Null if it holds anything unfamiliar.</summary>
    public static Plan? Parse(string dryRun)
    {
        Plan plan = new([], [], []);
        var boots = false;
        var lines = dryRun.Split('\n').Where(line => !IgnorableCommand().IsMatch(line)).ToList();
        foreach (var line in lines.Count <= MaxCommands && dryRun.Length <= MaxCommands * 1000 ? lines : [])
        {
            var plain = line.Replace($" {Flags.RelativeDebugPaths} ", " ")
                .Replace(" -MMD ", " ").Replace(" -MP ", " ");
            plain = DetachedValue().Replace(plain, "$1");
            var words = plain.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            switch (PlainWords().IsMatch(plain) && !boots ? words : [])
            {
                case ["gcc", .. var flags, "-c", "-o", var output, var source]
                    when flags.All(CompilerFlag().IsMatch) && flags.Contains("-nostdinc") && Product().IsMatch(output):
                    plan.Compiles.Add(new([.. flags, "-c", "-o", output, source]));
                    break;
                case ["ld", .. var arguments] when Product().IsMatch(new Invocation(arguments).Output ?? ""):
                    plan.Links.Add(new(arguments));
                    break;
                case ["build/mkfs", "build/fs.img", .. var files] when plan.ImageFiles is []:
                    plan.ImageFiles.AddRange(files);
                    break;
                case ["qemu", ..] when line.Contains($" -kernel {KernelPath} ") && line.Contains("file=build/fs.img,"):
                    boots = true;
                    break;
                default:
                    return null;
            }
        }

        var outputs = plan.Compiles.Concat(plan.Links).Select(invocation => invocation.Output).ToList();
        return boots && plan.ImageFiles is not [] && outputs.Distinct().Count() == outputs.Count ? plan : null;
    }

    [GeneratedRegex(
        @"^ *#.*(?<!\\)$|\$\(shell command -v \$\(prefix\)gcc\)|: export TEXT =|^-include \$\(wildcard [\w/*. ]+\.d\)",
        RegexOptions.Multiline)]
    private static partial Regex CommentOrKnownLine();

    /// <summary>Features that run a command during a dry run, or hide from it something that a real run does.</summary>
    [GeneratedRegex(
        @"\$[({](shell|file|eval|guile|MAKE|CURDIR|PWD|abspath|realpath)|!="
        + @"|\b(export|override +(CC|LD|QEMU)|SHELL|MAKEFLAGS)\b"
        + @"|^[ \t]*([-s]?include|load)\s|^\t[ \t@-]*\+|\r",
        RegexOptions.Multiline)]
    private static partial Regex DefeatsDryRun();

    [GeneratedRegex(
        """^(|mkdir -p build[\w/]*|echo( [\w.,:=-]+| "[^"$`\\]*")*"""
        + """|printf '%s\\n' "\$TEXT" \| cmp -s - build/\w+\.flags \|\| printf '%s\\n' "\$TEXT" >build/\w+\.flags"""
        + @"|cc( -std=\w+| -W[a-z]+| -O\d| -iquote include[\w/]*)* -o build/mkfs mkfs/mkfs\.c)$")]
    private static partial Regex IgnorableCommand();

    [GeneratedRegex(@"(?<= )(-[DUI]) +")]
    private static partial Regex DetachedValue();

    /// <summary>Text that the shell splits at spaces and otherwise leaves alone.</summary>
    [GeneratedRegex(@"^[\w \t./=,:+-]*$")]
    private static partial Regex PlainWords();

    /// <summary>Flags that make the compiler read no file but the sources, and write none but the object.</summary>
    [GeneratedRegex(
        @"^-([DUI].+|W[a-z][\w=+-]+|[Om][\w=-]*|g(gdb|dwarf-)?\d?|std=\w+|nostdinc|static|pipe|w|pedantic"
        + @"|f(?!profile|auto-profile|branch-prob|preprocessed|directives|dump)[\w-]+(=none)?)$")]
    private static partial Regex CompilerFlag();

    [GeneratedRegex(@"^build(/\w[\w.-]*)+$")]
    private static partial Regex Product();
}
