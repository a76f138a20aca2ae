// What each processor keeps to itself.
#pragma once

#include "arch.h"

struct cpu {
    int index;
    struct proc *running;    // or NULL, in the scheduler
    void *scheduler_context; // where the scheduler waits while a process runs
    bool idle;               // halted because it has no work; needs process_lock
    int locks_held;
    bool had_interrupts; // before the first of those locks
};

extern struct cpu cpus[NCPU];
extern int cpu_count;

// Call with interrupts off, or the caller may have moved to another CPU before it uses the result.
static inline struct cpu *this_cpu(void)
{
    return &cpus[cpu_index()];
}
