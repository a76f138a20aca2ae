using Xv6.Toolchain.Repairs;
using Xv6.Toolchain.Sources;
using Xv6.Toolchain.Targets;

namespace Xv6.Toolchain.Tests.Repairs;

public sealed class TreeRepairTests
{
    [Theory]
    [InlineData("CC = x86_64-elf-gcc -m32", "CC = gcc -m32")]
    [InlineData("CC:=gcc-12", "CC:=gcc")]
    [InlineData("CC = clang-15\r", "CC = gcc\r")]
    [InlineData("CC = gcc-mp-4.9", "CC = gcc")]
    [InlineData("CC = $(TOOLPREFIX)gcc-$(VERSION)", "CC = gcc")]
    [InlineData("CC = /opt/homebrew/bin/i686-elf-gcc-13.2.0", "CC = gcc")]
    [InlineData("CC = $(HOME)/opt/cross/bin/$(ARCH)-elf-gcc", "CC = gcc")]
    [InlineData("CC = /usr/bin/gcc", "CC = gcc")]
    [InlineData("CC = ccache x86_64-linux-gnu-gcc.exe", "CC = gcc")]
    [InlineData("override TOOLPREFIX := ~/cross/bin/i386-jos-elf- # mine", "override TOOLPREFIX :=")]
    [InlineData("CROSS = i686-unknown-linux-gnu-\nLD = $(CROSS)ld", "CROSS =\nLD = ld")]
    [InlineData("LD = ld.lld", "LD = ld")]
    [InlineData("AS = i386-elf-as\nAR = llvm-ar-15\nRANLIB = x86_64-elf-ranlib", "AS = as\nAR = ar\nRANLIB = ranlib")]
    [InlineData("a:\n\t@x86_64-elf-objcopy -S b a", "a:\n\t@objcopy -S b a")]
    [InlineData("a: ; gmake b", "a: ; make b")]
    [InlineData("PERL = /opt/local/bin/perl", "PERL = perl")]
    [InlineData("QEMU = /usr/libexec/qemu-kvm", "QEMU = qemu")]
    [InlineData("qemu:\n\t/usr/bin/qemu-system-i386 -m 512", "qemu:\n\tqemu -m 512")]
    [InlineData("OBJS = Policy.o lib/String.o", "OBJS = policy.o lib/string.o")]
    [InlineData("SOURCES = Lib/string.c $(K)/POLICY.c", "SOURCES = lib/string.c $(K)/policy.c")]
    public void A_name_from_another_computer_is_replaced_with_a_note(string makefile, string expected)
    {
        var tree = Repair(makefile);

        Assert.Equal(expected, tree.Makefile!.Text);
        Assert.Single(tree.Notes);
    }

    [Theory]
    [InlineData("fs.img: mkfs README $(UPROGS)", true)]
    [InlineData("fs.img: mkfs README.md $(UPROGS) # README", false)]
    public void A_README_that_only_the_disk_needs_is_supplied(string makefile, bool isSupplied)
    {
        var tree = Repair(makefile);

        Assert.Equal(isSupplied, tree["README"] is not null);
        Assert.Equal(isSupplied ? 1 : 0, tree.Notes.Count);
    }

    [Theory]
    [InlineData("CC = $(TOOLPREFIX)gcc\nAS = $(TOOLPREFIX)gas\nQEMU = qemu-system-i386")]
    [InlineData("# TOOLPREFIX = i386-jos-elf-\n# Policy.o")]
    [InlineData("qemu-nox qemu-gdb: check-gcc print-size _ar user/_size\nDIST = xv6-rev7-")]
    [InlineData("a: ; $(LD) -T $(NAME).ld kernel.ld -L/usr/lib/gcc/12 -lgcc $(shell $(CC) -print-libgcc-file-name)")]
    [InlineData("CC = gcx\nOBJS = policy.o polcy.o")]
    public void Other_words_are_left_alone(string makefile)
    {
        var tree = Repair(makefile);

        Assert.Equal(makefile, tree.Makefile!.Text);
        Assert.Empty(tree.Notes);
    }

    [Fact]
    public void A_tool_that_is_only_looked_for_gets_no_note() =>
        Assert.Empty(Repair("FOUND := $(shell if i386-jos-elf-objdump -i; then echo yes; fi)").Notes);

    [Theory]
    [InlineData("#include \"Policy.h\"", "#include \"policy.h\"")]
    [InlineData(" # include <POLICY.H>\r", " # include <policy.h>\r")]
    [InlineData("#include \"..\\Include\\policy.h\"", "#include \"../include/policy.h\"")]
    [InlineData("#include \"include\\\\policy.h\"", "#include \"include/policy.h\"")]
    [InlineData("#include \"elf.h\"", "#include \"ELF.h\"")]
    [InlineData("#include <elf.h>", "#include <elf.h>")]
    [InlineData("#include \"Polcy.h\"", "#include \"Polcy.h\"")]
    public void An_include_is_read_as_macOS_and_Windows_read_it(string code, string expected)
    {
        var tree = Repair("", code);

        Assert.Equal(expected, tree["policy.c"]!.Text);
        Assert.Equal(code == expected ? 0 : 1, tree.Notes.Count);
    }

    [Theory(Timeout = Patience)]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_tree_from_a_Mac_is_built_with_notes(bool ownRules)
    {
        using var tree = Trees.Either(ownRules);

        using var build = await tree.SubmitAsync(_ => tree
            .Replace("Makefile", ownRules ? "CC = gcc" : "CC = $(TOOLPREFIX)gcc", "CC = ccache /opt/bin/i686-elf-gcc")
            .Replace("Makefile", ownRules ? "; ld " : "$(TOOLPREFIX)ld", ownRules ? "; i686-elf-ld " : "i686-elf-ld")
            .Replace("Makefile", "_sanity", "_Sanity")
            .Replace("Makefile", ownRules ? "policy.o" : "kernel/main.c", ownRules ? "Policy.o" : "Kernel/Main.c")
            .Replace(tree.Place("user/sanity.c"), "user.h", "User.h"));

        var built = build.Bootable(Variants.Fifo);
        Assert.Null(built.ProgramFailure);
        Assert.True(built.System.KernelHolds("policy=FRR") && built.Disk.Read("Sanity").Holds("sane"));
        Assert.Collection(
            built.System.Notes.Order(),
            note => Assert.Matches("Sanity.c is sanity.c, User.h is user.h", note),
            note => Assert.Contains("/opt/bin/i686-elf-gcc, ccache, i686-elf-ld", note));
    }

    [Fact(Timeout = Patience)]
    public async Task A_Makefile_that_relies_on_a_cross_compilers_defaults_is_built()
    {
        using var tree = Trees.WithOwnRules();

        using var build = await tree.SubmitAsync(_ => tree
            .Replace("Makefile", "CC = gcc", "CC = clang-15 -target i386-elf")
            .Replace("Makefile", "-m32 ", "")
            .Replace("Makefile", "ld -m elf_i386", "i386-elf-ld")
            .Replace("Makefile", "stubs.o", "lib.a")
            .Write("extra.s", "pushal")
            .Append("Makefile", "lib.a: stubs.o ; i386-elf-as -o extra.o extra.s; i386-elf-ar rc $@ $< extra.o"));

        Assert.True(build.Bootable(Variants.Fifo).Disk.Read("cat").Holds("the tree's own stub"));
    }

    private static SourceTree Repair(string makefile, string code = "") => TreeRepair.Apply(
        new(
        [
            new("Makefile", makefile), new("policy.c", code), new("lib/string.c", ""), new("include/policy.h", ""),
            new("ELF.h", ""),
        ]),
        Target.X86);
}
