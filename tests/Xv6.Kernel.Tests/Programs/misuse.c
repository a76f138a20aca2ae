// Bad arguments to every system call.
#include "expect.h"
#include "syscall.h"
#include "work.h"

static char buffer[MAXFILE * BSIZE];

typedef __UINTPTR_TYPE__ word;

// The stack holds a return address, and then three arguments.
#ifdef __riscv
static int call_with_stack(int number, const void *stack)
{
    register word a0 __asm__("a0") = ((const word *)stack)[1];
    register word a1 __asm__("a1") = ((const word *)stack)[2];
    register word a2 __asm__("a2") = ((const word *)stack)[3];
    register word a7 __asm__("a7") = number;
    __asm__ volatile("ecall" : "+r"(a0) : "r"(a1), "r"(a2), "r"(a7) : "memory");
    return a0;
}
#else
#include "traps.h"

static int call_with_stack(int number, const void *stack)
{
    __asm__ volatile("xchgl %1, %%esp; int %2; xchgl %1, %%esp"
                     : "+a"(number), "+r"(stack)
                     : "i"(T_SYSCALL)
                     : "memory");
    return number;
}
#endif

static void pointers_outside_the_program(void)
{
    char *end = sbrk(0);
    char *guard = end - 3 * PAGE_SIZE;
    void *pointers[] = {
        0,
        guard,
        end,
        end + PAGE_SIZE,
        (void *)KERNBASE,
        (void *)0x80100000,
        (void *)DEVICE_BASE,
        (void *)-1,
#ifdef __riscv
        (void *)((word)buffer + (1ul << 32)),
        (void *)((word)buffer + (1ul << 39)),
#endif
    };
    int fd = open("/README", O_RDWR);
    int ends[2];
    EXPECT(pipe(ends) == 0);
    for (int i = 0; i < COUNT(pointers); i++) {
        void *bad = pointers[i];
        EXPECT(read(fd, bad, 1) == -1 && read(0, bad, 1) == -1 && read(ends[0], bad, 1) == -1);
        EXPECT(write(fd, bad, 1) == -1 && write(1, bad, 1) == -1 && write(ends[1], bad, 1) == -1);
        EXPECT(pipe(bad) == -1 && fstat(fd, bad) == -1 && open(bad, O_CREATE) == -1);
        EXPECT(chdir(bad) == -1 && mkdir(bad) == -1 && mknod(bad, 1, 0) == -1 && unlink(bad) == -1);
        EXPECT(link(bad, "new") == -1 && link("/README", bad) == -1);
        EXPECT(exec(bad, (char *[]){"echo", 0}) == -1 && exec("/echo", bad) == -1);
        EXPECT(bad == 0 || exec("/echo", (char *[]){"echo", bad, 0}) == -1);
    }
}

static void ranges_that_start_well_and_end_badly(void)
{
    char *end = sbrk(PAGE_SIZE) + PAGE_SIZE;
    int fd = open("/README", O_RDONLY);
    EXPECT(read(fd, end - 4, 5) == -1 && pipe((int *)end - 1) == -1);
    EXPECT(fstat(fd, (struct stat *)(end - 4)) == -1 && read(fd, end - 4, 4) == 4);
    EXPECT(read(fd, buffer, -1) == -1 && write(1, buffer, -1) == -1);
    EXPECT(read(fd, buffer, 0x7FFFFFFF) == -1 && read(fd, buffer, end - buffer) == -1);

    memset(end - 4, 'x', 4); // a name with no terminator
    EXPECT(open(end - 4, O_CREATE) == -1);
}

static void descriptors_that_are_not_open(void)
{
    int descriptors[] = {-1, 3, NOFILE - 1, NOFILE, 0x40000000, 0x80000000};
    for (int i = 0; i < COUNT(descriptors); i++) {
        int fd = descriptors[i];
        EXPECT(read(fd, buffer, 1) == -1 && write(fd, buffer, 1) == -1 && dup(fd) == -1);
        EXPECT(fstat(fd, (struct stat *)buffer) == -1 && close(fd) == -1);
    }
}

static void numbers_out_of_range(void)
{
    EXPECT(kill(0) == -1 && kill(-1) == -1 && kill(1 << 30) == -1 && kill(1) == -1);
    EXPECT(sleep(-1) == -1 && sbrk(0x80000000) == (char *)-1 && sbrk(0x7FFFFFFF) == (char *)-1);
    int calls[] = {0, -1, SYS_nice + 1, 0x40000000, 0x80000000};
    for (int i = 0; i < COUNT(calls); i++)
        EXPECT(call_with_stack(calls[i], buffer) == -1);
}

static void a_stack_that_is_not_there(void)
{
#ifdef __riscv
    // No argument is on the stack, so the call works.
    register word a0 __asm__("a0") = 1;
    register word a7 __asm__("a7") = SYS_dup;
    __asm__ volatile("mv t0, sp; li sp, 0; ecall; mv sp, t0" : "+r"(a0) : "r"(a7) : "t0");
    EXPECT(a0 == 3);
#else
    const void *stacks[] = {0, sbrk(0) - 4, (void *)KERNBASE, (void *)-8};
    for (int number = SYS_pipe; number <= SYS_wait2; number++) {
        for (int i = 0; number != SYS_getpid && number != SYS_uptime && i < COUNT(stacks); i++)
            EXPECT(call_with_stack(number, stacks[i]) == -1);
    }
#endif
}

static void more_arguments_than_exec_takes(void)
{
    char *words[MAXARG + 2] = {0};
    for (int i = 0; i <= MAXARG; i++)
        words[i] = "x";
    EXPECT(exec("/echo", words) == -1);
    memset(buffer, 'x', 2 * PAGE_SIZE);
    EXPECT(exec("/echo", (char *[]){"echo", buffer, 0}) == -1);
}

static void files_that_are_no_programs(void)
{
    char *words[] = {"bad", 0};
    EXPECT(exec("/README", words) == -1 && exec("/", words) == -1 && exec("/console", words) == -1);

    // Offsets in an ELF file whose segment is described straight after the header.
    static const struct {
        uint offset;
        word value;
    } flaws[] = {
#ifdef __riscv
        {32, -16},        // where the segments are described
        {72, -256},       // where this one's bytes are
        {72, 1ul << 32},  //
        {80, KERNBASE},   // its address
        {80, -256},       //
        {96, 0x7FFFFFFF}, // its size in the file
        {104, -1},        // its size in memory
#else
        {28, 0xFFFFFFF0}, // where the segments are described
        {56, 0xFFFFFF00}, // where this one's bytes are
        {60, KERNBASE},   // its address
        {60, 0xFFFFFF00}, //
        {68, 0x7FFFFFFF}, // its size in the file
        {72, 0xFFFFFFFF}, // its size in memory
#endif
    };
    for (int i = 0; i < COUNT(flaws); i++) {
        int size = read_file("/echo", buffer, sizeof buffer);
#ifdef __riscv
        // Some linkers describe the file's attributes first.
        if (*(uint *)(buffer + 64) != 1)
            memmove(buffer + 64, buffer + 120, 56);
#endif
        *(word *)(buffer + flaws[i].offset) = flaws[i].value;
        write_file("bad", buffer, size);
        EXPECT(exec("bad", words) == -1);
    }
    EXPECT(unlink("bad") == 0);
}

static word random_argument(void)
{
    static const char *const names[] = {"a", "b", "a/b", "a/a", ".", "a/..", "a/b/c", ""};
    word edges[] = {0,          -1, KERNBASE - 1, KERNBASE, (word)sbrk(0) - 1, O_CREATE | O_RDWR,
                    O_TRUNC | 1};
    switch (random_below(4)) {
    case 0:
        return (word)names[random_below(COUNT(names))];
    case 1:
        return edges[random_below(COUNT(edges))];
    case 2:
        return (word)buffer + random_below(PAGE_SIZE);
    default:
        return 3 + random_below(6);
    }
}

static void calls_at_random(void)
{
    // Not read or pipe, which could wait for ever or write over this program's names.
    static const int calls[] = {SYS_fstat, SYS_chdir,  SYS_dup,  SYS_open,  SYS_open,  SYS_write,
                                SYS_mknod, SYS_unlink, SYS_link, SYS_mkdir, SYS_close, SYS_exec};
    int successes = 0;
    EXPECT(mkdir("random") == 0 && chdir("random") == 0);
    for (int i = 0; i < 6000; i++) {
        word stack[] = {0, random_argument(), random_argument(), random_argument()};
        int number = calls[random_below(COUNT(calls))];
        if (number == SYS_fstat)
            stack[2] = (word)buffer;
        if (stack[1] != 0)
            successes += call_with_stack(number, stack) >= 0;
    }
    EXPECT(successes > 100);
}

int main(void)
{
    static const struct test_case cases[] = {
        CASE(pointers_outside_the_program),  CASE(ranges_that_start_well_and_end_badly),
        CASE(descriptors_that_are_not_open), CASE(numbers_out_of_range),
        CASE(a_stack_that_is_not_there),     CASE(more_arguments_than_exec_takes),
        CASE(files_that_are_no_programs),    CASE(calls_at_random),
    };
    run_cases(cases, COUNT(cases));
}
