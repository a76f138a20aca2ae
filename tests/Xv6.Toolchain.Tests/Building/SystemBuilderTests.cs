using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Disks;
using Xv6.Toolchain.LocalBuilds;

namespace Xv6.Toolchain.Tests.Building;

public sealed class SystemBuilderTests
{
    [Fact(Timeout = Patience)]
    public async Task Our_tree_comes_out_byte_for_byte_as_make_builds_it_elsewhere()
    {
        using var copy = new Folder();
        await copy.RunAsync("cp", "-r", $"{BundledFiles.Xv6}/.", ".");
        await copy.RunAsync("make", "clean"); // a copy makes old objects look new
        var (exitCode, output) = await copy.RunAsync("make", "-j2", "SCHEDFLAG=3Q");
        Assert.True(exitCode == 0, output);

        var system = await new SystemBuilder(BundledFiles.Xv6).BuildAsync(Variants.ThreeQueues, Cancellation);

        Assert.Equal(File.ReadAllBytes(copy["build/kernel"]), File.ReadAllBytes(system.KernelPath));
        Assert.Equal(File.ReadAllBytes(copy["build/fs.img"]), File.ReadAllBytes(system.DiskPath));
        Assert.Empty(DiskImage.Open(system.DiskPath).Check());
    }

    [Fact(Timeout = Patience)]
    public async Task Only_what_an_edit_can_affect_is_compiled_again()
    {
        using var tree = Trees.LikeOurs();
        using var tools = new CountingTools();
        async Task<string[]> BuildAsync(BuildVariant policy)
        {
            await tools.BuilderFor(tree).BuildAsync(policy, Cancellation);
            return tools.TakeOutputs();
        }

        Assert.Equal(8, (await BuildAsync(Variants.RoundRobin)).Length);
        Assert.Empty(await BuildAsync(Variants.RoundRobin));
        Assert.Equal(["kernel", "policy.c.o"], await BuildAsync(Variants.Fifo));

        tree.Replace("include/param.h", "64", "32");
        Assert.Equal(["kernel", "main.c.o"], await BuildAsync(Variants.Fifo));

        tree.Write("kernel/param.h", "#define NPROC 16");
        Assert.Equal(["kernel", "main.c.o"], await BuildAsync(Variants.Fifo));

        tree.Set("KERNEL_CFLAGS += -O0");
        Assert.Equal(["kernel", "main.c.o", "policy.c.o"], await BuildAsync(Variants.Fifo));

        tree.Append("README", "Please.");
        Assert.Empty(await BuildAsync(Variants.Fifo));
    }

    [Fact(Timeout = Patience)]
    public async Task Builds_that_run_at_once_compile_what_they_share_once()
    {
        using var tree = Trees.LikeOurs();
        using var tools = new CountingTools();

        var systems = await Task.WhenAll(Variants.All.Concat(Variants.All)
            .Select(policy => Task.Run(() => tools.BuilderFor(tree).BuildAsync(policy, Cancellation))));

        Assert.All(Variants.All.Zip(systems), pair => Assert.True(pair.Second.KernelHolds($"policy={pair.First}")));
        Assert.Equal(8 + (3 * 2), tools.TakeOutputs().Length);
    }

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_error_comes_with_its_file_and_line_and_is_gone_once_mended(bool ownRules)
    {
        using var tree = Trees.Either(ownRules);
        var file = tree.Place("user/cat.c");
        tree.Append(file, "int broken = missing;");

        var failure =
            await Assert.ThrowsAsync<BuildException>(() => tree.Builder.BuildAsync(Variants.RoundRobin, Cancellation));

        var error = Assert.Single(failure.Diagnostics);
        Assert.Equal((file, 3, Severity.Error), (error.File, error.Line, error.Severity));
        Assert.Contains("int broken = missing;", failure.Log);
        tree.Replace(file, "missing", "1");
        Assert.True(
            DiskImage.Open((await tree.Builder.BuildAsync(Variants.RoundRobin, Cancellation)).DiskPath).Exists("cat"));
    }

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_added_C_file_becomes_a_program_despite_its_warnings(bool ownRules)
    {
        using var tree = Trees.Either(ownRules);
        using var own = new Folder().Write("notes.txt", "Notes.").Write("greeting.h", "#define GREETING \"hello\"")
            .Write("hi.c", """
                #include "user.h"
                #include "greeting.h"
                int main(void) { int unused; return write(1, GREETING, 5); }
                """);
        var before = tree.Fingerprint;

        var system = await tree.Builder.BuildAsync(Variants.Guaranteed, [own["hi.c"], own["notes.txt"]], Cancellation);

        var disk = DiskImage.Open(system.DiskPath);
        Assert.Equal(["README", "cat", "sanity", "hi", "notes.txt"], disk.List().Select(entry => entry.Name));
        Assert.True(disk.Read("hi").Holds("hello") && disk.Read("hi").Holds("the tree's own stub"));
        Assert.Equal((own["hi.c"], 3), (Assert.Single(system.Warnings).File, system.Warnings[0].Line));
        Assert.True(system.KernelHolds("policy=GRT"));
        Assert.Equal(before, tree.Fingerprint);
    }

    [Theory(Timeout = Patience)]
    [InlineData("a_very_long_name", 1, 1, "longer than the 14 bytes")]
    [InlineData("big", 72_000, 1, "at most 71680")]
    [InlineData("many", 70_000, 30, "the disk image is full")]
    public async Task What_does_not_fit_the_image_is_a_clear_error(string name, int size, int count, string reason)
    {
        using var tree = Trees.LikeOurs();
        var names = Enumerable.Range(0, count).Select(index => name + index).ToList();
        names.ForEach(file => tree.Write(file, new('x', size)));
        tree.Set($"FILES += {string.Join(' ', names)}");

        var failure =
            await Assert.ThrowsAsync<BuildException>(() => tree.Builder.BuildAsync(Variants.RoundRobin, Cancellation));

        Assert.Contains(reason, failure.Message);
    }

    [Theory(Timeout = Patience)]
    [InlineData("a generated header")]
    [InlineData("a header written while the Makefile is read")]
    [InlineData("a computed include")]
    [InlineData("a quoted macro")]
    public async Task What_only_make_can_do_is_left_to_make(string feature)
    {
        using var tree = Trees.LikeOurs().Append("kernel/main.c", "#include \"extra.h\"\nchar extra[] = EXTRA;");
        const string Define = "echo '\\#define EXTRA \"found\"' >include/extra.h";
        _ = feature switch
        {
            "a generated header" => tree.Set($"WRITE = {Define}")
                .Append("Makefile", "build/objects/kernel/main.c.o: include/extra.h\ninclude/extra.h: ; $(WRITE)"),
            "a computed include" => tree.Write("include/extra.h", "#define OTHER \"other.h\"\n#include OTHER")
                .Write("include/other.h", "#define EXTRA \"found\""),
            "a quoted macro" => tree.Write("include/extra.h", "").Set("CFLAGS += -DEXTRA='\"found\"'"),
            _ => tree.Write("include/extra.h", "#define EXTRA \"stale\"").Set($"WRITE = {Define}\n$(shell $(WRITE))"),
        };
        var before = tree.Fingerprint;

        var system = await tree.Builder.BuildAsync(Variants.Fifo, Cancellation);

        Assert.True(system.KernelHolds("found") && system.KernelHolds("policy=FRR"));
        Assert.Equal(before, tree.Fingerprint);
    }

    [Fact(Timeout = Patience)]
    public async Task A_changed_mkfs_makes_the_image()
    {
        using var tree = Trees.LikeOurs().Replace("mkfs/mkfs.c", "BLOCKS = 4096", "BLOCKS = 2000");

        var system = await tree.Builder.BuildAsync(Variants.RoundRobin, Cancellation);

        Assert.Equal(2000 * 512, new FileInfo(system.DiskPath).Length);
    }

    [Fact(Timeout = Patience)]
    public async Task Mistakes_in_what_is_asked_for_name_their_cause()
    {
        using var empty = new Folder();
        using var tree = Trees.LikeOurs();

        Assert.Contains("no Makefile", await MessageAsync<InputException>(empty.Builder));
        Assert.Contains("no folder", await MessageAsync<InputException>(new(empty["absent"])));
        Assert.Contains("Cannot add", await MessageAsync<InputException>(tree.Builder, empty["absent.c"]));
        Assert.Contains(
            "both be named README",
            await MessageAsync<InputException>(tree.Builder, tree["README"], empty.Write("README", "")["README"]));
        Assert.Contains("no vax-gcc", await MessageAsync<HostException>(new(tree.Path) { ToolPrefix = "vax-" }));

        static async Task<string> MessageAsync<T>(SystemBuilder builder, params string[] added)
            where T : Exception =>
            (await Assert.ThrowsAsync<T>(() => builder.BuildAsync(Variants.RoundRobin, added, Cancellation))).Message;
    }

    [Fact]
    public void An_installed_tool_uses_the_files_beside_it_and_a_checkout_its_live_ones()
    {
        using var installed = new Folder().Write("bundled/assignments/default", "");

        Assert.Equal(installed["bundled"], BundledFiles.FindRoot(installed.Path));
        Assert.Equal(InRepository("xv6"), BundledFiles.Xv6);
    }
}
