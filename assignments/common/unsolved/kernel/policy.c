// Walks the process table, and switches on every tick.
#include "policy.h"

struct proc *policy_next(void)
{
    static int slot = NPROC - 1;

    for (int tried = 0; tried < NPROC; tried++) {
        slot = (slot + 1) % NPROC;
        if (processes[slot].state == RUNNABLE)
            return &processes[slot];
    }
    return NULL;
}

bool policy_must_yield(const struct proc *running)
{
    (void)running;
    return true;
}
