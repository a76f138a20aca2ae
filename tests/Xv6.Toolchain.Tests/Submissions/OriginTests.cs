using System.Text.RegularExpressions;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Steps;
using Xv6.Toolchain.Submissions;

namespace Xv6.Toolchain.Tests.Submissions;

public sealed partial class OriginTests
{
    private static readonly SourceTree Ours = SourceTree.Load(BundledFiles.Xv6, isTrusted: true);

    [Fact]
    public void A_tree_that_is_reformatted_moved_and_partly_rewritten_comes_from_its_base() =>
        Assert.True(ComesFromOurs(file => Path.GetFileName(file.Path) is "sh.c" or "proc.c" or "console.c"
            ? new(file.Path, "int all_new;")
            : new($"moved/{file.Path}", file.Text.Replace("\n", "\r\n").Replace(", ", ",").Replace(" {", "\r\n{"))));

    [Fact]
    public void A_version_that_differs_a_little_everywhere_does_not() =>
        Assert.False(ComesFromOurs(file => file.WithText(CommonType().Replace(file.Text, "word"))));

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_build_says_whether_its_tree_comes_from_the_base(bool isReplaced)
    {
        using var tree = Trees.WithOwnRules();

        using var build = await tree.SubmitAsync(_ =>
        {
            tree.Append("main.c", "int added;");
            if (isReplaced)
            {
                Array.ForEach(Directory.GetFiles(tree.Path, "*.c"), file => tree.Write(file, "#error Another xv6."));
            }
        });

        Assert.Equal(!isReplaced, build.ComesFromBase);
    }

    private static bool ComesFromOurs(Func<SourceFile, SourceFile> change) =>
        new CodeFingerprint(Ours).IsOriginOf(new(new(Ours.Files.Select(change))));

    [GeneratedRegex(@"\b(int|uint)\b")]
    private static partial Regex CommonType();
}
