// The two questions that a scheduling policy answers. Both need process_lock.
#pragma once

#include "proc.h"
// solution: begin
#include "mutex.h"
// solution: end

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

extern const struct policy round_robin;
extern const struct policy fifo_round_robin;
extern const struct policy guaranteed;
extern const struct policy three_queues;

// Priority inheritance. GRT and 3Q can keep the holder of a mutex off the CPU for a long time, and
// with it a waiter that they would prefer to everyone. So under them a waiter goes on competing,
// and when it is chosen the holder runs in its place. RR and FRR reach the holder within one round.
//
// This is the state in which the process competes: its own, or that of the holder it waits for.
static inline enum process_state effective_state(const struct proc *process)
{
    if (process->state == SLEEPING && process->awaited_mutex != NULL)
        return process->awaited_mutex->holder->state;
    return process->state;
}

static inline bool waits_in(const struct proc *process, int queue)
{
    if (queue == EVERYONE)
        return process->state == RUNNABLE;
    return effective_state(process) == RUNNABLE && (int)process->priority == queue;
}

static inline bool turn_is_over(const struct proc *running, int queue)
{
    (void)queue;
    return running->turn_ticks >= QUANTA;
}
// solution: end
