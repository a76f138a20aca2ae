// Processes, their memory and the clock.
#include "expect.h"
#include "work.h"

static void fork_copies_memory_and_shares_none(void)
{
    static int data = 1;
    int *heap = malloc(sizeof *heap);
    int parent = getpid();
    *heap = 2;
    int child = must_fork();
    if (child == 0) {
        EXPECT(data == 1 && *heap == 2 && getpid() != parent);
        data = *heap = 9;
        exit();
    }
    EXPECT(wait() == child && wait() == -1);
    EXPECT(data == 1 && *heap == 2);
}

// The policy decides when init runs, so the table may be full for a while.
static int fork_once_there_is_room(void)
{
    int pid;
    for (int ticks = 0; (pid = fork()) < 0 && ticks < 1000; ticks++)
        sleep(1);
    EXPECT(pid >= 0);
    return pid;
}

static void init_adopts_orphans(void)
{
    // There are more of them than slots, so they must be reaped.
    for (int i = 0; i < 2 * NPROC; i++) {
        int child = fork_once_there_is_room();
        if (child == 0) {
            fork_once_there_is_room();
            exit();
        }
        EXPECT(wait() == child);
    }
    EXPECT(wait() == -1);

    // The later cases need room too.
    for (int i = 0; i < NPROC - 8; i++)
        if (fork_once_there_is_room() == 0)
            exit();
    wait_for_all();
}

static void kill_ends_a_process_whatever_it_is_doing(void)
{
    static char more_than_fits[8192];
    int empty[2];
    int full[2];
    EXPECT(pipe(empty) == 0 && pipe(full) == 0);
    for (int activity = 0; activity < 5; activity++) {
        int victim = must_fork();
        if (victim == 0) {
            while (activity == 0)
                burn();
            if (activity == 1)
                sleep(1000000);
            if (activity == 2)
                read(empty[0], more_than_fits, 1);
            if (activity == 3)
                write(full[1], more_than_fits, sizeof more_than_fits);
            if (activity == 4 && must_fork() == 0) {
                close(empty[1]);
                read(empty[0], more_than_fits, 1);
                exit();
            }
            wait();
            EXPECT(!"survived");
        }
        sleep(2);
        EXPECT(kill(victim) == 0 && wait() == victim && kill(victim) == -1);
    }
}

static void sleep_lasts_as_long_as_asked(void)
{
    int before = uptime();
    EXPECT(sleep(0) == 0 && sleep(7) == 0);
    EXPECT(uptime() - before >= 7);
}

static void sbrk_gives_zeros_and_takes_them_back(void)
{
    int size = 5 * PAGE_SIZE + 123;
    char *start = sbrk(size);
    EXPECT(sbrk(0) == start + size && is_filled(start, 0, size));
    memset(start, 7, size);
    EXPECT(sbrk(-size) == start + size && sbrk(size) == start && is_filled(start, 0, size));
    EXPECT(sbrk(-size - 1) == (char *)-1 && sbrk(0) == start + size);
}

static void malloc_keeps_blocks_apart_and_reuses_them(void)
{
    struct {
        char *bytes;
        int size;
    } blocks[32] = {0};
    char *start = sbrk(0);
    for (int round = 0; round < 1000; round++) {
        int i = random_below(COUNT(blocks));
        EXPECT(is_filled(blocks[i].bytes, i, blocks[i].size));
        free(blocks[i].bytes);
        blocks[i].size = random_below(1000);
        blocks[i].bytes = malloc(blocks[i].size);
        memset(blocks[i].bytes, i, blocks[i].size);
    }
    EXPECT(sbrk(0) - start < 100 * 1000);
}

static void malloc_wastes_nothing_as_the_heap_grows(void)
{
    char *start = sbrk(0);
    for (int i = 0; i < 100; i++)
        EXPECT(malloc(9000) != 0);
    EXPECT(sbrk(0) - start < 103 * 9000);
}

static void exec_passes_arguments_and_descriptors(void)
{
    char *words[MAXARG + 1] = {"echo"};
    char text[100];
    for (int i = 1; i < MAXARG; i++)
        words[i] = "x";
    if (must_fork() == 0) {
        close(1);
        EXPECT(open("echoed", O_CREATE | O_WRONLY) == 1);
        exec("/echo", words);
        EXPECT(!"exec returned");
    }
    wait();
    EXPECT(read_file("echoed", text, sizeof text) == 2 * (MAXARG - 1) && unlink("echoed") == 0);
}

static void each_process_has_its_own_floating_point_registers(void)
{
    for (int value = 1; value <= 3; value++) {
        if (must_fork() == 0) {
            int back;
#ifdef __riscv
            __asm__ volatile("fcvt.d.w ft11, %0" : : "r"(value));
#else
            __asm__ volatile("fildl %0" : : "m"(value));
#endif
            sleep(1);
            spin(2);
#ifdef __riscv
            __asm__ volatile("fcvt.w.d %0, ft11" : "=r"(back));
#else
            __asm__ volatile("fistpl %0" : "=m"(back));
#endif
            EXPECT(back == value);
            exit();
        }
    }
    EXPECT(wait_for_all() == 3);
}

int main(void)
{
    static const struct test_case cases[] = {
        CASE(fork_copies_memory_and_shares_none),
        CASE(init_adopts_orphans),
        CASE(kill_ends_a_process_whatever_it_is_doing),
        CASE(sleep_lasts_as_long_as_asked),
        CASE(sbrk_gives_zeros_and_takes_them_back),
        CASE(malloc_keeps_blocks_apart_and_reuses_them),
        CASE(malloc_wastes_nothing_as_the_heap_grows),
        CASE(exec_passes_arguments_and_descriptors),
        CASE(each_process_has_its_own_floating_point_registers),
    };
    run_cases(cases, COUNT(cases));
}
