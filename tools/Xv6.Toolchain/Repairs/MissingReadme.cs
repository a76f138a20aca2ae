using System.Text.RegularExpressions;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;

namespace Xv6.Toolchain.Repairs;

/// <summary>The Makefile puts README on the disk, and students often replace that file with a README.md.</summary>
internal static partial class MissingReadme
{
    private const string Name = "README";

    public static SourceTree Repair(SourceTree tree, SourceTree? original) =>
        tree[Name] is null && Mention().IsMatch(tree.Makefile?.Text ?? "")
            ? tree.With(
                [original?[Name] ?? new SourceFile(Name, "xv6\n")],
                [$"There is no {Name}, which the Makefile puts on the disk, so another was used."])
            : tree;

    [GeneratedRegex(@"(?m)^[^#\n]*\sREADME(\s|$)")]
    private static partial Regex Mention();
}
