// Reports how long a tick lasts, in virtual time.
#include "probe.h"

static void probe(int argc, char **argv)
{
    (void)argc, (void)argv;
    int first = next_tick(uptime());
    unsigned long long start = cycles();
    int ticks = next_tick(next_tick(first)) - first;
    fact("microseconds", (unsigned)((cycles() - start) >> 3) / 125 / ticks);
}
