namespace Xv6.Toolchain.Tests.Fixtures;

/// <summary>
/// Trees that have the shape of an xv6 and build in a moment. Each kernel holds the text "policy=FLAG".
/// </summary>
internal static class Trees
{
    private const string Multiboot = """
        __attribute__((section(".multiboot"))) const unsigned header[] = {0x1BADB002, 0, -0x1BADB002};
        void start(void) {}

        """;

    private const string PolicySource = """
        #if defined(SCHED_RR)
        char policy[] = "policy=RR";
        #elif defined(SCHED_FRR)
        char policy[] = "policy=FRR";
        #elif defined(SCHED_GRT)
        char policy[] = "policy=GRT";
        #elif defined(SCHED_3Q)
        char policy[] = "policy=3Q";
        #endif
        """;

    private const string Sections = ".text : { *(.multiboot) *(.text* .rodata*) } .data ALIGN(4096) : { *(.data*) }";

    private static readonly string[] DiskHeaders = ["include/fs.h", "include/stat.h", "include/types.h"];

    /// <summary>Our own Makefile, with short lists.</summary>
    public static Folder LikeOurs() => new Folder()
        .CopyFromKernel([.. DiskHeaders, "mkfs/mkfs.c", "Makefile"])
        .Set(
            "KERNEL_SOURCES = kernel/main.c kernel/policy.c\nLIBRARY_SOURCES = user/lib/stubs.c\nUPROGS = _cat _sanity")
        .Write("README", "Read me.")
        .Write("include/param.h", "#define NPROC 64")
        .Write("include/user.h", "int write(int fd, const void *text, int size);\nint fork(void);")
        .Write("kernel/main.c", $"#include \"param.h\"\n{Multiboot}int slots = NPROC;")
        .Write("kernel/policy.c", PolicySource)
        .Write("kernel/x86/kernel.ld", $"ENTRY(start) SECTIONS {{ . = 0x100000; {Sections} }}")
        .Write("user/lib/user.ld", $"ENTRY(main) SECTIONS {{ {Sections} }}")
        .WritePrograms("user/", "user/lib/");

    /// <summary>A flat tree with rules of its own, which passes its policy to the goal "qemu" alone.</summary>
    public static Folder WithOwnRules() => new Folder()
        .CopyFromKernel(DiskHeaders)
        .Write("Makefile", """
            SCHEDFLAG = RR
            CC = gcc
            CFLAGS = -m32 -fno-pic -fno-builtin -fno-stack-protector -fcf-protection=none -march=i686 -std=gnu11
            CFLAGS += -g -MD -Wall -Werror
            PROGRAMS = _cat _sanity
            qemu: CFLAGS += -D SCHED_$(SCHEDFLAG)
            qemu: kernel fs.img ; qemu-system-i386 -kernel kernel
            kernel: main.o policy.o ; ld -m elf_i386 -T kernel.ld -o $@ $^
            _%: %.o stubs.o ; ld -m elf_i386 -N -e main -Ttext 0 -o $@ $^
            mkfs: mkfs.c ; gcc -iquote include -o $@ $<
            fs.img: mkfs $(PROGRAMS) ; ./mkfs $@ README $(PROGRAMS)
            """)
        .Write("mkfs.c", File.ReadAllText(InRepository("xv6/mkfs/mkfs.c")))
        .Write("README", "Read me.")
        .Write("user.h", "int write(int fd, const void *text, int size);\nint fork(void);")
        .Write("main.c", Multiboot)
        .Write("policy.c", PolicySource)
        .Write("kernel.ld", """
            ENTRY(start)
            SECTIONS {
                .text 0x80100000 : AT(0x100000) { *(.multiboot) *(.text*) *(.eh_frame) }
                .data ALIGN(4096) : AT(ADDR(.data) - 0x80000000) { *(.data*) *(.bss COMMON) }
            }
            """)
        .WritePrograms("", "");

    /// <summary>Adds lines to our Makefile, after its own settings and before its rules.</summary>
    public static Folder Set(this Folder tree, string lines) =>
        tree.Replace("Makefile", "\nKERNEL_OBJECTS =", $"\n{lines}\nKERNEL_OBJECTS =");

    public static Folder Either(bool ownRules) => ownRules ? WithOwnRules() : LikeOurs();

    /// <summary>Where a file of either kind of tree lies, given its path in ours.</summary>
    public static string Place(this Folder tree, string path) =>
        File.Exists(tree["main.c"]) ? Path.GetFileName(path) : path;

    public static bool Holds(this byte[] file, string text) =>
        file.AsSpan().IndexOf(System.Text.Encoding.ASCII.GetBytes(text)) >= 0;

    public static bool KernelHolds(this BuiltSystem system, string text) =>
        File.ReadAllBytes(system.KernelPath).Holds(text);

    private static Folder WritePrograms(this Folder tree, string programs, string library) => tree
        .Write($"{library}stubs.c", """
            #include "user.h"
            int write(int fd, const void *text, int size) { return "the tree's own stub"[fd + size + !text]; }
            int fork(void) { return 0; }
            """)
        .Write($"{programs}cat.c", "#include \"user.h\"\nint main(void) { return write(1, \"meow\", 4); }")
        .Write($"{programs}sanity.c", "#include \"user.h\"\nint main(void) { return write(fork(), \"sane\", 4); }");
}
