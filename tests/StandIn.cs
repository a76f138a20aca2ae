using System.Text.RegularExpressions;

namespace Xv6.Testing;

/// <summary>Turns a tree of our x86 kernel into one that costs a grader what MIT's does.</summary>
/// <remarks>
/// The result is flat, and is built by a Makefile that asks the shell questions, writes listings and runs its own mkfs.
/// It makes a system call for each character that it prints, fills its memory as it boots, spins when it is idle, and
/// has neither a trace nor console markers. The functions that the tool wraps have MIT's names.
/// </remarks>
internal static partial class StandIn
{
    private const string Allocator = """
        #include "base.h"
        #include "spinlock.h"

        static struct {
            struct spinlock guard;
            char *first;
        } kmem;

        void kfree(char *page)
        {
            memset(page, 1, PAGE_SIZE);
            acquire(&kmem.guard);
            *(char **)page = kmem.first;
            kmem.first = page;
            unlock(&kmem.guard);
        }

        void kinit2(char *start, char *end)
        {
            for (; start < end; start += PAGE_SIZE)
                kfree(start);
        }

        char *kalloc(void)
        {
            acquire(&kmem.guard);
            char *page = kmem.first;
            kmem.first = page != NULL ? *(char **)page : NULL;
            unlock(&kmem.guard);
            return page;
        }

        """;

    private const string Pages = """
        #include "page.h"

        extern char kernel_end[];
        void kinit2(char *start, char *end);
        char *kalloc(void);
        void kfree(char *page);

        void page_setup(void *memory_end)
        {
            kinit2(kernel_end, (char *)((uintptr_t)memory_end & -PAGE_SIZE));
        }

        void *page_allocate(void)
        {
            void *page = kalloc();
            return page != NULL ? memset(page, 0, PAGE_SIZE) : NULL;
        }

        void page_free(void *page)
        {
            kfree(page);
        }

        """;

    private const string Rules = """
        SCHEDFLAG = RR
        CC = $(TOOLPREFIX)gcc
        LD = $(TOOLPREFIX)ld
        QEMU = qemu-system-i386
        CFLAGS = -m32 -march=i686 -std=gnu11 -O2 -ggdb -MD -Wall -Werror -ffreestanding -nostdinc -I. -fno-pic -fno-pie
        CFLAGS += -fno-omit-frame-pointer -fno-asynchronous-unwind-tables -fno-strict-aliasing -fcf-protection=none
        CFLAGS += -DSCHED_$(SCHEDFLAG)
        CFLAGS += $(shell $(CC) -fno-stack-protector -E -x c /dev/null >/dev/null 2>&1 && echo -fno-stack-protector)
        LDFLAGS = -z noexecstack -z max-page-size=4096 -m $(shell $(LD) -V | grep elf_i386 2>/dev/null | head -n 1)
        all: kernel fs.img
        kernel: $(KERNEL) kernel.ld ; $(LD) $(LDFLAGS) -T kernel.ld -o $@ $(KERNEL)
        >objdump -S kernel > kernel.asm
        _%: %.o $(LIBRARY) ; $(LD) $(LDFLAGS) -T user.ld --strip-debug -o $@ $^
        >objdump -S $@ > $*.asm
        %.o: %.S ; $(CC) $(CFLAGS) -c -o $@ $<
        mkfs: mkfs.c ; gcc -Wall -o mkfs mkfs.c
        fs.img: mkfs README $(UPROGS) ; ./mkfs fs.img README $(UPROGS)
        qemu: kernel fs.img ; $(QEMU) -accel tcg -m 256 -nic none -kernel kernel -drive file=fs.img,index=1,format=raw
        clean: ; rm -f *.o *.d *.asm _* kernel mkfs fs.img
        .PRECIOUS: %.o
        -include *.d

        """;

    private static readonly (string File, string Old, string New)[] Edits =
    [
        ("printf.c", "output->length == sizeof output->text", "output->length == 1"),
        ("scheduler.c", "halt_until_interrupt();", "interrupts_on();"),
        ("scheduler.c", "struct proc *next;", "cpu->had_interrupts = false;\n        struct proc *next;"),
        ("clock.c", "volatile uint32_t ticks;", "volatile uint32_t ticks;\nstruct spinlock tickslock;"),
        ("clock.c", "    ticks++;", "    acquire(&tickslock);\n    ticks++;\n    unlock(&tickslock);"),
        ("main.c", "host_setup(command_line)", "host_setup(\"\")"),
        ("host.c", "\\033_xv6:", ""),
    ];

    /// <param name="tree">The text of each file, by path.</param>
    /// <param name="directory">Where to write the stand-in.</param>
    /// <param name="keepsTrace">Leaves the kernel's trace on, to compare with what is seen from outside.</param>
    public static void Write(IReadOnlyDictionary<string, string> tree, string directory, bool keepsTrace = false)
    {
        var files = tree.ToDictionary(file => Path.GetFileName(file.Key), file => Rename(file.Value));
        foreach (var (file, old, replacement) in Edits)
        {
            files[file] = files[file].Contains(old, StringComparison.Ordinal)
                ? files[file].Replace(old, replacement, StringComparison.Ordinal)
                : throw new InvalidOperationException($"{file} no longer has: {old}");
        }

        files["trace.c"] = keepsTrace ? files["trace.c"] : "void trace(void) {}\n";
        files["kalloc.c"] = Allocator;
        files["page.c"] = Pages;
        files["Makefile"] = $"KERNEL = kalloc.o {Names("^(kernel|lib)/", "{0}.o")}\n"
            + $"LIBRARY = {Names("^(user/)?lib/", "{0}.o")}\n"
            + $"UPROGS = {Names("^user/[^/]*$", "_{0}")}\n"
            + Rules.Replace("\n>", "\n\t");
        Directory.CreateDirectory(directory);
        foreach (var (name, text) in files)
        {
            File.WriteAllText(Path.Combine(directory, name), text);
        }

        string Names(string pattern, string form) => string.Join(' ', tree.Keys
            .Where(path => Regex.IsMatch(path, pattern) && Path.GetExtension(path) is ".c" or ".S")
            .Select(path => form.Replace("{0}", Path.GetFileNameWithoutExtension(path))));
    }

    private static string Rename(string code) => LockCall().Replace(IncludedFolder().Replace(code, ""), "acquire(")
        .Replace("scheduler_run", "scheduler")
        .Replace("context_switch", "swtch");

    [GeneratedRegex("""(?<=#include ")[\w./]*/""")]
    private static partial Regex IncludedFolder();

    [GeneratedRegex(@"\block\(")]
    private static partial Regex LockCall();
}
