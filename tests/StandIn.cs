using System.Text.RegularExpressions;

namespace Xv6.Testing;

/// <summary>Turns a tree of our x86 kernel into one that costs a grader what MIT's does.</summary>
/// <remarks>
/// The result is flat, and is built by a Makefile that asks the shell questions, writes listings and runs its own mkfs.
/// It makes a system call for each character that it prints, fills its memory as it boots, maps all of that afresh for
/// each process, needs the BIOS's data area, spins when it is idle, and has neither a trace nor console markers. The
/// functions that the tool wraps have MIT's names.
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

        void kinit1(char *start, char *end)
        {
            kinit2(start, end);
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
        void kinit1(char *start, char *end);
        void kinit2(char *start, char *end);
        char *kalloc(void);
        void kfree(char *page);

        void page_setup(void *memory_end)
        {
            char *early_end = kernel_end + 200 * PAGE_SIZE;
            kinit1(kernel_end, early_end);
            kinit2(early_end, (char *)((uintptr_t)memory_end & -PAGE_SIZE));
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

    private const string Mappings = """
        #include "page.h"
        #include "paging.h"

        enum { PRESENT_AND_WRITABLE = 3, UNCACHED = 0x18 };

        static __attribute__((noinline)) uint32_t *walkpgdir(uint32_t *directory, uint32_t address)
        {
            uint32_t *outer = &directory[address >> 22];
            if (*outer == 0)
                *outer = to_physical(page_allocate()) | PRESENT_AND_WRITABLE;
            return (uint32_t *)from_physical(*outer & -PAGE_SIZE) + address / PAGE_SIZE % 1024;
        }

        static void mappages(uint32_t *directory, uint32_t address, uint32_t entry, uint32_t bytes)
        {
            for (uint32_t done = 0; done < bytes; done += PAGE_SIZE)
                *walkpgdir(directory, address + done) = entry + done;
        }

        uint32_t *setupkvm(void)
        {
            uint32_t *directory = page_allocate();
            if (directory != NULL) {
                mappages(directory, KERNBASE, PRESENT_AND_WRITABLE, 256 << 20);
                mappages(directory, DEVICE_BASE, DEVICE_BASE | UNCACHED | PRESENT_AND_WRITABLE, 4 << 20);
            }
            return directory;
        }

        void freevm(uint32_t *directory)
        {
            for (int i = 512; i < 1024; i++)
                if (directory[i] != 0)
                    page_free(from_physical(directory[i] & -PAGE_SIZE));
            page_free(directory);
        }

        """;

    private const string ProcessorSearch = """
        #include "page.h"
        #include "paging.h"
        #include "print.h"

        #define P2V from_physical

        void mpinit(void)
        {
            const volatile uint16_t *data_area = P2V(0x400);
            if (data_area[7] == 0)
                panic("the BIOS has left no data");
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
        ("paging.c", "struct page_table *page_table_create", "void *setupkvm(), freevm();\n$0"),
        ("paging.c", "    struct page_table *table = page_allocate();", "    return setupkvm();\n$0"),
        ("paging.c", "page_free(table);", "freevm(table);"),
        ("main.c", "    cpu_start_others();", "    void mpinit(void);\n    mpinit();\n$0"),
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
                ? files[file].Replace(old, replacement.Replace("$0", old), StringComparison.Ordinal)
                : throw new InvalidOperationException($"{file} no longer has: {old}");
        }

        files["trace.c"] = keepsTrace ? files["trace.c"] : "void trace(void) {}\n";
        files["kalloc.c"] = Allocator;
        files["page.c"] = Pages;
        files["vm.c"] = Mappings;
        files["mp.c"] = ProcessorSearch;
        files["Makefile"] = $"KERNEL = kalloc.o vm.o mp.o {Names("^(kernel|lib)/", "{0}.o")}\n"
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
