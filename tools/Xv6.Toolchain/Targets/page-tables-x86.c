// Linked beside Additions/shortcuts.c, into an x86 kernel that maps all memory afresh for each
// process.
//
// Its setupkvm() writes some 65,000 entries at every fork and exec, which is most of what an
// emulator does for such a kernel. They are the same each time. So here the tables are made once,
// each new directory points to them, and they are never freed. The guest's time passes as it would
// have, in nops, which cost an emulator nothing.
enum {
    PAGE_BYTES = 4096,
    ENTRIES = 1024,
    PRESENT = 1,
    WRITE_PROTECT = 1 << 16, // in cr0
    JUMP = 0xe9,
    JUMP_BYTES = 5,
};

#define KERNEL_OFFSET 0x80000000u

__attribute__((weak)) unsigned *setupkvm(void);
char *kalloc(void);
void __real_kfree(char *page);

static const unsigned *original; // a directory. Its tables lie just below it
static const char *first_table;
static unsigned rows_of_nops;

static unsigned cycles(void)
{
    return __builtin_ia32_rdtsc();
}

static __attribute__((noinline)) void row_of_nops(void)
{
    __asm__ volatile(".rept 400; nop; .endr");
}

static unsigned *copy_directory(void)
{
    volatile unsigned *directory = (unsigned *)kalloc();
    if (directory == 0)
        return 0;
    for (int i = 0; i < ENTRIES; i++)
        directory[i] = original[i];
    for (unsigned i = 0; i < rows_of_nops; i++)
        row_of_nops();
    return (unsigned *)directory;
}

// The linker cannot wrap calls from within the function's own file, so it is made to jump instead.
static void replace_setupkvm(void)
{
    volatile unsigned char *code = (unsigned char *)setupkvm;
    unsigned cr0, distance = (unsigned)copy_directory - (unsigned)setupkvm - JUMP_BYTES;
    __asm__ volatile("mov %%cr0, %0" : "=r"(cr0));
    __asm__ volatile("mov %0, %%cr0" : : "r"(cr0 & ~WRITE_PROTECT) : "memory");
    code[0] = JUMP;
    for (int i = 1; i < JUMP_BYTES; i++, distance >>= 8)
        code[i] = distance;
    __asm__ volatile("mov %0, %%cr0" : : "r"(cr0) : "memory");
}

// Called once, with interrupts off, before there is any process.
void share_page_tables(void)
{
    unsigned start = cycles();
    const unsigned *directory = setupkvm != 0 ? setupkvm() : 0;
    unsigned real_time = cycles() - start;
    if (directory == 0)
        return;

    unsigned tables = 0, lowest = (unsigned)directory;
    for (int i = 0; i < ENTRIES; i++) {
        unsigned table = (directory[i] & -PAGE_BYTES) + KERNEL_OFFSET;
        if (directory[i] & PRESENT) {
            if (i < ENTRIES / 2 || table >= (unsigned)directory)
                return;
            lowest = table < lowest ? table : lowest;
            tables++;
        }
    }
    if (lowest + tables * PAGE_BYTES != (unsigned)directory)
        return;

    start = cycles();
    row_of_nops();
    rows_of_nops = real_time / (cycles() - start + 1);
    original = directory;
    first_table = (const char *)lowest;
    replace_setupkvm();
}

void __wrap_kfree(char *page)
{
    if (page < first_table || page >= (const char *)original)
        __real_kfree(page);
}
