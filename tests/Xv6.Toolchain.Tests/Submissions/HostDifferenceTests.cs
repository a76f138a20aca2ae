using Xv6.Toolchain.Make;
using Xv6.Toolchain.Submissions;

namespace Xv6.Toolchain.Tests.Submissions;

/// <summary>What the host lacks, or has in another version, is never the student's failure.</summary>
public sealed class HostDifferenceTests
{
    private const string Division = "long long share(long long a, long long b) { return a / b; }";

    /// <summary>A command that Debian has a package for, and this host does not have.</summary>
    private static readonly KeyValuePair<string, string> Absent =
        HostPackages.Commands.Reverse().First(command => Executables.Find(command.Key) is null);

    [Theory(Timeout = Patience)]
    [InlineData("kernel: | table\ntable: ; COMMAND")]
    [InlineData("kernel: | table\ntable: ; COMMAND | cat >$@")]
    [InlineData("SHELL = /bin/bash\nfs.img: | table\ntable: ; COMMAND >$@")]
    [InlineData("VALUE := $(shell COMMAND)")]
    [InlineData("kernel: | table\ntable: ; ./direct")]
    [InlineData("kernel: | table\ntable: ; ./direct >$@")]
    [InlineData("kernel: | table\ntable: ; ./searched >$@")]
    public async Task A_command_that_the_host_lacks_names_its_package(string rules)
    {
        using var tree = Trees.WithOwnRules();

        var failure = await Assert.ThrowsAsync<HostException>(() => tree.SubmitAsync(_ => tree
            .Write("direct", $"#!/usr/local/bin/{Absent.Key}")
            .Write("searched", $"#!/usr/bin/env {Absent.Key}")
            .Append("Makefile", rules.Replace("COMMAND", Absent.Key))));

        Assert.Contains($"apt install {Absent.Value})", failure.Message);
    }

    [Theory(Timeout = Patience)]
    [InlineData("Makefile", "kernel: | table\ntable: ; ecko", "ecko")]
    [InlineData("Makefile", "kernel: | table\ntable: ; ./nasm", "nasm")]
    [InlineData("main.c", "#include <stdoi.h>", "stdoi.h")]
    [InlineData("main.c", Division, "__divdi3")]
    public async Task A_typing_mistake_or_a_forgotten_file_stays_the_students(string file, string text, string cause)
    {
        using var tree = Trees.WithOwnRules();

        using var build = await tree.SubmitAsync(_ => tree.Append(file, text));

        Assert.Contains(cause, build.Failure().Message);
    }

    [Fact(Timeout = Patience)]
    public async Task A_system_header_that_the_host_lacks_names_its_package_unless_the_tree_rules_it_out()
    {
        var (header, package) = HostPackages.Headers.Reverse().First(each => !File.Exists($"/usr/include/{each.Key}"));
        using var hosted = Trees.WithOwnRules();
        using var freestanding = Trees.WithOwnRules().Append("Makefile", "main.o: CFLAGS += -nostdinc");

        var failure = await Assert.ThrowsAsync<HostException>(() => hosted.SubmitAsync(Include));
        using var build = await freestanding.SubmitAsync(Include);

        Assert.Contains($"apt install {package})", failure.Message);
        Assert.Contains(header, build.Failure().Message);

        void Include(Folder tree) => tree.Append("main.c", $"#include <{header}>");
    }

    [Theory(Timeout = Patience)]
    [InlineData("$(shell $(CC) -m32 -print-libgcc-file-name)")]
    [InlineData("-L/opt/cross/lib -lgcc")]
    [InlineData("/usr/lib/gcc/i686-linux-gnu/4.6/libgcc.a")]
    public async Task The_kernel_and_the_programs_may_link_libgcc(string library)
    {
        using var tree = Trees.WithOwnRules();

        using var build = await tree.SubmitAsync(_ => tree
            .Append("main.c", Division).Append("cat.c", Division).Replace("Makefile", "$@ $^", $"$@ $^ {library}"));

        Assert.True(build.Bootable(Variants.Fifo).System.KernelHolds("__divdi3"));
        Assert.True(build.Bootable(Variants.Fifo).Disk.Read("cat").Holds("__divdi3"));
    }

    [Fact(Timeout = Patience)]
    public async Task A_host_without_libgcc_fails_only_the_trees_that_call_it_and_says_what_to_install()
    {
        using var tools = new WrappedTools("""
            case "$*" in *-print-libgcc-file-name) echo libgcc.a; exit ;; esac
            """);
        using var tree = Trees.WithOwnRules().Replace("Makefile", "$@ $^", "$@ $^ -lgcc");

        Assert.True((await tools.BuilderFor(tree).BuildAsync(Variants.Fifo, Cancellation)).KernelHolds("policy=FRR"));

        tree.Append("main.c", Division);
        var failure = await Assert.ThrowsAsync<HostException>(
            () => tools.BuilderFor(tree).BuildAsync(Variants.Fifo, Cancellation));
        Assert.Contains("apt install lib32gcc-", failure.Message);
    }

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_errors_that_gcc_14_added_stay_warnings(bool ownRules)
    {
        // Knows the two new names, and refuses the old code unless it is given both.
        using var tools = new WrappedTools("""
            given=0
            for argument; do
                shift
                case $argument in
                -Wno-error=return-mismatch | -Wno-error=declaration-missing-parameter-type) given=$((given + 1)) ;;
                *) set -- "$@" "$argument" ;;
                esac
            done
            case "$given $*" in [01]*" -c "*policy.c*) echo 'policy.c:1:1: error: as in gcc 14' >&2; exit 1 ;; esac
            """);
        using var tree = Trees.Either(ownRules);
        tree.Append(tree.Place("kernel/policy.c"), "void pick(void) { return -1; }\nint old(count);");

        var builder = await SubmissionBuilder.CreateAsync(
            tree.Path,
            [Variants.Fifo],
            await Sandboxes.GetAsync(),
            new() { ToolPrefix = tools.Prefix, CacheDirectory = tree.Cache },
            Cancellation);
        using var build = await builder.BuildAsync(tree.Path, [Variants.Fifo], Cancellation);

        Assert.Contains(build.Bootable(Variants.Fifo).System.Warnings, warning => warning.Text.Contains("'return'"));
    }
}
