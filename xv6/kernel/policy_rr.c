// RR: turns of QUANTA ticks, in the order of the process table.
#include "policy.h"

static struct proc *next_in_table(int queue)
{
    static int last_slot = NPROC - 1;

    for (int step = 1; step <= NPROC; step++) {
        int slot = (last_slot + step) % NPROC;
        if (waits_in(&processes[slot], queue)) {
            last_slot = slot;
            return &processes[slot];
        }
    }
    return NULL;
}

const struct policy round_robin = {next_in_table, turn_is_over};
