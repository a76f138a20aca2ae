// Reports how often a process with one ticket runs, if it sleeps for a tick whenever it does, while
// a process with 100 tickets computes.
#include "calls.h"
#include "probe.h"

enum {
    DURATION = 400
};

static void probe(int argc, char **argv)
{
    (void)argc, (void)argv;
    REQUIRE(settickets);
    int end = uptime() + DURATION, turns = 0;
    if (must_fork() == 0) {
        settickets(100);
        for (int tick = uptime(); tick < end;)
            tick = next_tick(tick);
        exit();
    }

    settickets(1);
    for (; uptime() < end; turns++)
        sleep(1);
    wait();
    fact("turns", turns);
}
