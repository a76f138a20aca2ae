// Reports the order in which A, B and C run when they wake together, after the CPU has been idle.
// They hold slots of the process table in that order, and B is the last to run before the idle
// time.
#include "probe.h"

enum {
    CHILDREN = 3,
    IDLE_TICKS = 4,
    ATTEMPTS = 5,
};

// Returns false if the three did not go to sleep within one tick, which makes the order unknown:
// some kernels run every sleeper for a moment on each tick.
static int attempt(char *order)
{
    static const int successor[CHILDREN] = {2, -1, 1};
    int gates[CHILDREN][2], log[2], start = 0;
    must_pipe(log);
    for (int child = 0; child < CHILDREN; child++)
        must_pipe(gates[child]);
    for (int child = 0; child < CHILDREN; child++) {
        if (must_fork() == 0) {
            read(gates[child][0], &start, sizeof start);
            if (successor[child] >= 0)
                write(gates[successor[child]][1], &start, sizeof start);
            char name = uptime() == start ? 'A' + child : '?';
            sleep(IDLE_TICKS);
            write(log[1], &name, 1);
            exit();
        }
    }

    // The parent's sleep lets the children block, and ends at the start of a tick.
    sleep(IDLE_TICKS);
    start = uptime();
    write(gates[0][1], &start, sizeof start);
    while (wait() >= 0)
        continue;

    read(log[0], order, CHILDREN);
    for (int end = 0; end < 2; end++) {
        close(log[end]);
        for (int child = 0; child < CHILDREN; child++)
            close(gates[child][end]);
    }
    return order[0] != '?' && order[1] != '?' && order[2] != '?';
}

static void probe(int argc, char **argv)
{
    (void)argc, (void)argv;
    char order[CHILDREN + 1] = "";
    for (int tried = 0; tried < ATTEMPTS; tried++) {
        if (attempt(order)) {
            text_fact("first_to_run", (char[]){order[0], '\0'});
            return;
        }
    }
    text_fact("inconclusive", "the processes could not be made to sleep and wake in the same tick");
}
