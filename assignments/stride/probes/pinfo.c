// Reports what getpinfo() says. The argument picks the case, from here or process_info.h.
#include "calls.h"

#define RUNNING_TIME rtime
#include "process_info.h"

// With nothing else runnable, the global pass keeps step with the caller's.
static void report_passes(void)
{
    REQUIRE(getpinfo);
    REQUIRE(settickets);
    must_pipe(release);
    int self = getpid();
    fact("stride_at_first", ENTRY(stride, self));
    settickets(5);
    fact("stride_of_5", ENTRY(stride, self));

    spin(1);
    int before = ENTRY(pass, self);
    spin(40);
    int after = ENTRY(pass, self);
    fact("gain_in_40_ticks", after - before);

    int child = spawn_sleeper(0);
    fact("childs_pass", ENTRY(pass, child));
    fact("childs_lead", ENTRY(pass, child) - after);
    fact("childs_remain", ENTRY(remain, child));
    release_children();
}

static void probe(int argc, char **argv)
{
    if (same(argv[argc - 1], "passes"))
        report_passes();
    else
        run_case(argv[argc - 1]);
}
