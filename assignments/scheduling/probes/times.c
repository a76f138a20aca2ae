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

static void probe(int argc, char **argv)
{
    REQUIRE(wait2);
    if (same(argv[argc - 1], "lowered"))
        lowered();
    else
        run_case(argv[argc - 1]);
}
