// Has a child compute for nearly six minutes of guest time, so that a count or a product of ticks
// that has too few bits overflows.
//
// From time to time the child forks a rival. Under GRT the rival gets nearly all of the CPU, since
// the child's own ratio is almost 1.
#include "calls.h"
#include "probe.h"

enum {
    LIFETIME = 34500,
    FIRST_CONTEST = 1500,
    CONTEST_TICKS = 100,
};

// Returns how many ticks of the contest a new process gets.
static int contest(void)
{
    int gate[2], ends[2], seen = 0;
    must_pipe(gate);
    must_pipe(ends);

    // Both stop at the same tick. A rival that was kept waiting must not have its contest alone.
    int rival = must_fork(), end = uptime() + CONTEST_TICKS;
    if (rival == 0)
        read(gate[0], &end, sizeof end);
    else
        write(gate[1], &end, sizeof end);
    close(gate[0]);
    close(gate[1]);
    for (int tick = uptime(); tick < end; tick = next_tick(tick))
        seen++;
    if (rival == 0) {
        write(ends[1], &seen, sizeof seen);
        exit();
    }

    close(ends[1]);
    read(ends[0], &seen, sizeof seen);
    close(ends[0]);
    wait();
    return seen;
}

static _Noreturn void grow_old(void)
{
    int start = uptime(), least = CONTEST_TICKS;
    for (int age = FIRST_CONTEST;; age = age * 3 / 2 < LIFETIME ? age * 3 / 2 : LIFETIME) {
        while (uptime() - start < age)
            for (int i = 0; i < 50; i++)
                burn_cycles();
        int share = contest();
        least = share < least ? share : least;
        if (age == LIFETIME)
            break;
    }
    fact("least_percent_for_newcomer", least);
    exit();
}

static void probe(int argc, char **argv)
{
    (void)argc, (void)argv;
    int wtime = 0, rtime = 0, start = uptime();
    if (must_fork() == 0)
        grow_old();
    if (wait2 == 0 || wait2(&wtime, &rtime) < 0)
        wait();
    fact("lifetime", uptime() - start);
    fact("rtime", rtime);
    fact("turnaround", (unsigned)wtime + rtime);
}
