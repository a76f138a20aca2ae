// Reports how many of two CPUs are never taken from a process that computes.
//
// This runs on the wall clock, where the host may starve a CPU for a while. So a round counts only
// if it settles the question: each CPU has run several processes, or one CPU has run a single
// process in many ticks. Otherwise a longer round follows.
#include "probe.h"

enum {
    CPUS = 2,
    CHILDREN = 6,
    FIRST_ROUND_TICKS = 14,
    LONGEST_ROUND_TICKS = 448,
    TOO_MANY_TICKS = 45,
};

// For each CPU, counts the processes that it ran and the ticks in which it ran them.
static void run_round(int duration, int *processes, int *ticks)
{
    int gate[2], results[2], end, seen[CPUS] = {0};
    must_pipe(gate);
    must_pipe(results);
    for (int child = 0; child < CHILDREN; child++) {
        if (must_fork() == 0) {
            read(gate[0], &end, sizeof end);
            for (int tick = next_tick(uptime()); tick < end; tick = next_tick(tick)) {
                int cpu = cpu_number() % CPUS;
                seen[cpu] += uptime() < end;
            }
            write(results[1], seen, sizeof seen);
            exit();
        }
    }

    int ends[CHILDREN];
    end = uptime() + duration;
    for (int child = 0; child < CHILDREN; child++)
        ends[child] = end;
    write(gate[1], ends, sizeof ends);
    while (wait() >= 0)
        continue;

    close(results[1]);
    while (read(results[0], seen, sizeof seen) == sizeof seen) {
        for (int cpu = 0; cpu < CPUS; cpu++) {
            processes[cpu] += seen[cpu] > 0;
            ticks[cpu] += seen[cpu];
        }
    }
    close(results[0]);
    close(gate[0]);
    close(gate[1]);
}

static void probe(int argc, char **argv)
{
    (void)argc, (void)argv;
    for (int duration = FIRST_ROUND_TICKS; duration <= LONGEST_ROUND_TICKS; duration *= 2) {
        int processes[CPUS] = {0}, ticks[CPUS] = {0}, shared = 0, kept = 0;
        run_round(duration, processes, ticks);
        for (int cpu = 0; cpu < CPUS; cpu++) {
            shared += processes[cpu] > 1;
            kept += processes[cpu] == 1 && ticks[cpu] >= TOO_MANY_TICKS;
        }
        if (shared == CPUS || kept > 0) {
            fact("cpus_never_preempted", kept);
            return;
        }
    }
    text_fact("inconclusive", "one of the two CPUs hardly ran");
}
