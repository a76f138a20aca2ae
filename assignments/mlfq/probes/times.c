// Reports what waitx() says of a child. The argument picks the case, from here or timed_wait.h.
#include "calls.h"

static int status;

#define TIMED_WAIT(wtime, rtime) waitx(&status, wtime, rtime)
#define TIMED_WAIT_NAME          "waitx"
#include "timed_wait.h"

// Where exit() has no status, waitx() is not given a place for one.
static void report_status(void)
{
    if (must_fork() == 0)
        exit_with(7, "");
    status = 0;
    collect();
    fact("status", status);
    fact("exit_status", HAS_EXIT_STATUS ? 7 : 0);
    fact("unwanted_status", spawn(0));
    fact("returned_without_status", waitx(0, &wtime, &rtime));
}

static void probe(int argc, char **argv)
{
    REQUIRE(waitx);
    if (same(argv[argc - 1], "pids"))
        report_status();
    run_case(argv[argc - 1]);
}
