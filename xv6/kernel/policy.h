// The two questions that a scheduling policy answers. Both need process_lock.
#pragma once

#include "proc.h"

// Who runs next? Returns a RUNNABLE process, which then runs, or NULL to leave the CPU idle.
struct proc *policy_next(void);

// Must this running process give way? Asked on each tick.
bool policy_must_yield(const struct proc *running);
// solution: begin

// A policy chooses within one queue: the processes of one priority, or EVERYONE.
struct policy {
    struct proc *(*next)(int queue);
    bool (*must_yield)(const struct proc *running, int queue);
};

enum {
    EVERYONE = -1
};

extern const struct policy round_robin, fifo_round_robin, guaranteed, three_queues;

static inline bool waits_in(const struct proc *process, int queue)
{
    return process->state == RUNNABLE && (queue == EVERYONE || (int)process->priority == queue);
}

static inline bool turn_is_over(const struct proc *running, int queue)
{
    (void)queue;
    return running->turn_ticks >= QUANTA;
}
// solution: end
