using System.Text;
using System.Text.RegularExpressions;
using Xv6.Course.Files;
using Xv6.Toolchain.Targets;

namespace Xv6.Course.Handouts;

/// <summary>Reduces our kernel, which has every architecture, to the one that a handout holds.</summary>
/// <remarks>
/// The programs in xv6/ call exit, wait and printf as on x86, and a header of macros lets them build for RISC-V too.
/// A student on RISC-V should meet only the forms in the course's book, so there the calls themselves are rewritten,
/// and the header is left out. That is done last, so that one patch, in x86's forms, serves both architectures.
/// </remarks>
internal static partial class OneArchitecture
{
    private const string Declarations = "include/user.h";
    private const string RiscVMacros = "include/riscv/user.h";

    private static readonly (string Pattern, string Replacement)[] RiscVForms =
    [
        (@"\bint exit\(void\)", "int exit(int status)"),
        (@"\bint wait\(void\)", "int wait(int *status)"),
        (@"\b(exit|wait)\(\)", "$1(0)"),
        (@"\bprintf\((?!1, )", "fprintf("),
        (@"\bprintf\(1, ", "printf("),
        (@"(?m)^void fprintf\(int fd, (.*;\n)", "void printf($1$0"),
    ];

    /// <summary>Leaves out the other architectures' files, and their part of the Makefile.</summary>
    public static FileTree KeepOnly(this FileTree kernel, Target target)
    {
        var others = Target.All.Where(other => other != target);
        return kernel.Paths.Where(path => others.Any(other => other.Owns(path)))
            .Aggregate(kernel, (tree, path) => tree.Without(path))
            .Edit("Makefile", text => Conditional().Replace(Choice().Replace(text, ""), Branch));

        string Branch(Match conditional)
        {
            var index = conditional.Groups["id"].Captures.Select(id => id.Value).ToList().IndexOf(target.Id);
            return conditional.Groups["lines"].Captures[index].Value;
        }
    }

    /// <summary>Writes the programs' calls in the forms of the tree's architecture.</summary>
    public static FileTree InOwnForms(this FileTree tree) => !tree.Has(RiscVMacros)
        ? tree
        : tree.Paths.Where(IsInX86Forms)
            .Aggregate(tree.Without(RiscVMacros), (rewritten, path) => rewritten.Edit(path, ToRiscVForms));

    private static bool IsInX86Forms(string path) =>
        path == Declarations
        || (TreePath.IsUnder(path, "user/") && Path.GetExtension(path) is ".c" or ".h" && !Target.RiscV.Owns(path));

    private static string ToRiscVForms(string code) =>
        RiscVForms.Aggregate(code, (text, form) => Regex.Replace(text, form.Pattern, form.Replacement));

    private static FileTree Edit(this FileTree tree, string path, Func<string, string> change) => tree.With(
        path, Encoding.Latin1.GetBytes(change(Encoding.Latin1.GetString(tree[path]!.Content))), tree[path]!.Executable);

    [GeneratedRegex(@"^(#.*\n)*ARCH = \w+\n\n", RegexOptions.Multiline)]
    private static partial Regex Choice();

    [GeneratedRegex(
        @"^((else )?ifeq \(\$\(ARCH\),(?<id>\w+)\)\n(?<lines>((?!else).*\n)*))+else\n.*\nendif\n",
        RegexOptions.Multiline | RegexOptions.ExplicitCapture)]
    private static partial Regex Conditional();
}
