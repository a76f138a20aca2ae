using Xv6.Toolchain.Diagnostics;
using Xv6.Toolchain.Disks;
using Xv6.Toolchain.Make;

namespace Xv6.Toolchain.Tests.Building;

public sealed class OldTreeTests
{
    [Fact(Timeout = Patience)]
    public async Task A_sound_tree_needs_no_workaround_and_follows_its_flag()
    {
        using var tree = Trees.WithOwnRules();

        foreach (var policy in new[] { Variants.RoundRobin, Variants.ThreeQueues })
        {
            var system = await tree.Builder.BuildAsync(policy, Cancellation);

            Assert.Empty(system.Notes);
            Assert.True(system.KernelHolds($"policy={policy}"));
        }
    }

    [Fact(Timeout = Patience)]
    public async Task Every_workaround_for_an_old_tree_is_applied_and_reported_and_the_tree_is_untouched()
    {
        using var tree = Trees.WithOwnRules()
            .Append("main.c", "int merged;\nstatic int unused;")
            .Append("policy.c", "int merged;\n#include \"table.h\"")
            .Write("table.sh", "#!/bin/sh\r\necho 'char table[] = \"generated\";' >$1\r\n")
            .Append("Makefile", "policy.o: table.h\ntable.h: ; ./table.sh $@")
            .Replace("Makefile", "gcc -iquote", "gcc -m32 -iquote")
            .Replace("Makefile", "\n", "\r\n")
            .Replace("kernel.ld", "AT(ADDR(.data) - 0x80000000)", "AT(ADDR(.data))")
            .Append("cat.c", $"struct {{ {string.Concat(Enumerable.Range(0, 2000).Select(Member))} }} *debugged;")
            .Write("policy.o", "stale");
        var before = tree.Fingerprint;

        var system = await tree.Builder.BuildAsync(Variants.Fifo, Cancellation);

        string[] expected =
        [
            Workarounds.StaleProducts, Workarounds.RunBits, Workarounds.LineEnds, Workarounds.FatalWarnings,
            Workarounds.HostTool,
            Workarounds.CommonVariables, Workarounds.LoadAddresses, Workarounds.DebugData,
        ];
        Assert.Equivalent(expected, system.Notes, strict: true);
        Assert.True(system.KernelHolds("generated") && system.KernelHolds("policy=FRR"));
        Assert.Matches(
            @"LOAD +\S+ 0x80101000 0x00101000", (await tree.RunAsync("readelf", "-lW", system.KernelPath)).Output);
        Assert.Equal(["README", "cat", "sanity"], DiskImage.Open(system.DiskPath).List().Select(entry => entry.Name));
        Assert.Equal("main.c", Assert.Single(system.Warnings).File);
        Assert.Equal(before, tree.Fingerprint);

        static string Member(int index) => $"int a_name_that_takes_room_in_debugging_data_{index};\n";
    }

    [Fact(Timeout = Patience)]
    public async Task Code_from_before_the_compilers_new_defaults_is_compiled_as_it_was_then()
    {
        using var tree = Trees.WithOwnRules()
            .Replace(
                "Makefile",
                "-fno-pic -fno-builtin -fno-stack-protector -fcf-protection=none -march=i686 -std=gnu11",
                "-fno-builtin")
            .Append("main.c", """
                #include <time.h>
                typedef int bool;
                #if defined __PIE__ || defined __SSE__ || defined __CET__ || defined __SSP_STRONG__
                #error A new default is in force.
                #endif
                """);

        Assert.True((await tree.Builder.BuildAsync(Variants.RoundRobin, Cancellation)).KernelHolds("policy=RR"));
    }

    [Theory(Timeout = Patience)]
    [InlineData("qemu: kernel fs.img ;", "boot.img: ; false\nqemu: boot.img kernel fs.img ;")]
    [InlineData("qemu: ", "all: ")]
    [InlineData(
        "kernel: main.o policy.o ;",
        "first: ; sleep 0.2; touch $@\nsecond: ; test -f first\nkernel: main.o policy.o | first second ;")]
    public async Task A_broken_boot_image_a_missing_goal_or_rules_that_cannot_run_together_do_not_matter(
        string old, string text)
    {
        using var tree = Trees.WithOwnRules().Replace("Makefile", old, text);

        Assert.True((await tree.Builder.BuildAsync(Variants.Guaranteed, Cancellation)).KernelHolds("policy=GRT"));
    }

    [Fact(Timeout = Patience)]
    public async Task A_header_that_the_Makefile_changes_is_not_taken_for_the_original()
    {
        using var tree = Trees.WithOwnRules().Write("late.h", "").Append("main.c", "#include \"late.h\"")
            .Write("late.txt", "#ifdef SCHED_GRT\nchar late[] = \"seen late\";\n#endif")
            .Append("Makefile", "main.o: | change\nchange: ; cp late.txt late.h");

        Assert.True((await tree.Builder.BuildAsync(Variants.Guaranteed, Cancellation)).KernelHolds("seen late"));
    }

    [Fact(Timeout = Patience)]
    public async Task A_kernel_that_no_loader_could_start_is_a_build_failure()
    {
        using var tree = Trees.WithOwnRules().Replace("main.c", "{0x1BADB002", "{0");

        var failure =
            await Assert.ThrowsAsync<BuildException>(() => tree.Builder.BuildAsync(Variants.RoundRobin, Cancellation));

        Assert.Contains("no multiboot header", failure.Message);
    }
}
