// Reports what wait2() says of a child. The argument picks the case, from here or timed_wait.h.
#include "calls.h"

#define TIMED_WAIT      wait2
#define TIMED_WAIT_NAME "wait2"
#include "timed_wait.h"

// The child computes before and after each call of nice().
static void lowered(void)
{
    if (must_fork() == 0) {
        for (int level = 0; level < 3; level++) {
            spin(10);
            if (nice != 0)
                nice();
        }
        exit();
    }
    report_child();
}

// Also tries an int whose first byte is the last of a page, and of the process's memory.
static void pointers_to_the_end(void)
{
    const int page_bytes = 4096;
    pointers();
    sbrk(page_bytes - (unsigned long)sbrk(0) % page_bytes);
    spawn(0);
    fact("across_the_end", wait2(&wtime, (int *)(sbrk(0) - 1)));
    collect();
}

static void probe(int argc, char **argv)
{
    REQUIRE(wait2);
    if (same(argv[argc - 1], "lowered"))
        lowered();
    else if (same(argv[argc - 1], "pointers-to-the-end"))
        pointers_to_the_end();
    else
        run_case(argv[argc - 1]);
}
