using Xv6.Toolchain.Make;
using Xv6.Toolchain.Submissions;

namespace Xv6.Toolchain.Tests.Submissions;

/// <summary>A message names the thing that the student has to change.</summary>
public sealed class FailureCauseTests
{
    [Theory(Timeout = Patience)]
    [InlineData(false, "kernel/policy.c")]
    [InlineData(true, "policy.c")]
    public async Task A_source_that_was_not_handed_in_is_named(bool ownRules, string source)
    {
        using var tree = Trees.Either(ownRules);

        using var build = await tree.SubmitAsync(_ => File.Delete(tree[source]));

        Assert.Contains($"`svn add {source}` or `git add {source}`", build.Failure().Message);
    }

    [Theory(Timeout = Patience)]
    [InlineData(false, "#error The kernel's.", "The kernel's.")]
    [InlineData(true, "#error The kernel's.", "The kernel's.")]
    [InlineData(true, "void absent(void);\nvoid call(void) { absent(); }", "undefined reference to `absent'")]
    public async Task The_kernels_error_comes_before_a_programs(bool ownRules, string code, string cause)
    {
        using var tree = Trees.Either(ownRules);

        using var build = await tree.SubmitAsync(_ => tree
            .Replace("Makefile", ownRules ? "kernel fs.img" : "all: build/kernel", ownRules ? "fs.img kernel" : "all:")
            .Append("Makefile", ownRules ? "" : "all: build/kernel\nqemu: build/fs.img")
            .Append(tree.Place("user/cat.c"), "#error The program's.")
            .Append(tree.Place("kernel/policy.c"), code));

        Assert.Contains(cause, build.Failure().Message);
        Assert.Contains("The program's.", build.Failure().Log);
    }

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Without_a_qemu_target_the_default_one_is_built(bool ownRules)
    {
        using var tree = Trees.Either(ownRules);

        using var build = await tree.SubmitAsync(_ => tree.Replace("Makefile", "\nqemu: ", "\nrun: "));

        Assert.True(build.Bootable(Variants.Fifo).System.KernelHolds("policy=FRR"));
        Assert.Contains(Workarounds.DefaultGoal, build.Bootable(Variants.Fifo).System.Notes);
    }

    [Theory(Timeout = Patience)]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public async Task A_program_is_found_under_another_spelling_or_its_absence_is_explained(bool ownRules, bool forgot)
    {
        using var tree = Trees.Either(ownRules);
        using var staff = new Folder().Write("extra.c", "int extra;");
        var builder = await tree.AsBaseAsync();
        var extra = await builder.CompileTrustedAsync(staff["extra.c"], Cancellation);
        var folder = ownRules ? "" : "user/";
        var lost = forgot ? "_lost" : "";
        tree.Replace("Makefile", "_cat _sanity", $"_cat _Sanity _sanity _RR_Sanity _bad _unlinked {lost}")
            .Write($"{folder}Sanity.c", "int main(void) { return 0; }")
            .Write($"{folder}RR_Sanity.c", "char text[] = \"found\";\nint main(void) { return 0; }")
            .Write($"{folder}Gsanity.c", "int main(void) { return 0; }")
            .Write($"{folder}bad.c", "#error Bad.")
            .Write($"{folder}unlinked.c", "int absent(void);\nint main(void) { return absent(); }");
        using var build = await builder.BuildAsync(tree.Path, [Variants.Fifo], Cancellation);

        string[] names = ["sanity", "RRsanity", "Gsanity", "lost", "bad", "unlinked"];
        var linked = await build.LinkAsync(
            Variants.Fifo, [.. names.Select(name => new LinkRequest.Relink(name, extra, []))], Cancellation);

        Assert.True(linked[0].Program!.Holds("sane") && linked[1].Program!.Holds("found"));
        Assert.Null(linked[0].Note);
        Assert.Equal("There is no program named RRsanity, so RR_Sanity was taken for it.", linked[1].Note);
        Assert.Equal($"{folder}Gsanity.c is not in UPROGS.", linked[2].Problem);
        Assert.StartsWith("There is no lost.c.", linked[3].Problem);
        Assert.Equal(forgot, linked[3].Problem!.Contains("git add"));
        Assert.Equal($"{folder}bad.c:1:2: error: #error Bad.", linked[4].Problem);
        Assert.Equal($"{folder}unlinked.c:2: error: undefined reference to `absent'", linked[5].Problem);
    }
}
