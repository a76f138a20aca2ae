using System.Text.RegularExpressions;
using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Sources;

namespace Xv6.Toolchain.Submissions;

/// <summary>The base and its own warnings, for which no student is to blame.</summary>
internal sealed partial class BaseTree(
    SourceTree original, Dictionary<BuildVariant, IReadOnlyList<Diagnostic>> warnings)
{
    private readonly Lazy<CodeFingerprint> fingerprint = new(() => new(original));

    public SourceTree Original => original;

    /// <summary>Whether a tree is this one with a student's changes, and not another version of xv6.</summary>
    public bool IsOriginOf(SourceTree tree) => fingerprint.Value.IsOriginOf(new(tree));

    public IReadOnlyList<Diagnostic> NewWarnings(SourceTree tree, BuildVariant variant, IEnumerable<Diagnostic> found)
    {
        var inherited = warnings.GetValueOrDefault(variant) ?? warnings.Values.First();
        return Diagnostic.NewSince(inherited, found.Where(warning => !IsInherited(warning)));

        // A student who changes -O brings such warnings out in files that they have never opened.
        bool IsInherited(Diagnostic warning) =>
            FromOptimizer().IsMatch(warning.Text)
            && original[warning.File!] is { } file && file.Text == tree[file.Path]?.Text;
    }

    [GeneratedRegex(@"\[-W(array-bounds|(maybe-)?uninitialized|stringop-|strict-aliasing|aggressive-loop|dangling-)")]
    private static partial Regex FromOptimizer();
}
