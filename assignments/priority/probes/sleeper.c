// Reports in how many ticks a process runs while one with a better priority sleeps on the clock.
#include "calls.h"
#include "probe.h"

enum {
    DURATION = 40
};

static void probe(int argc, char **argv)
{
    (void)argc, (void)argv;
    REQUIRE(setpriority);
    if (must_fork() == 0) {
        setpriority(10);
        sleep(DURATION + 5);
        exit();
    }

    int ran = 0;
    for (int tick = uptime(), end = tick + DURATION; tick < end; tick = next_tick(tick))
        ran++;
    wait();
    fact("ticks_run", ran);
}
