// First-come, first-served queues of processes that wait for a mutex, a pipe or the console.
//
// Waking all the sleepers and letting them compete is unfair: the scheduler runs them in the same
// order each time, so the same one can lose for ever. Instead, whoever has what they wait for hands
// it to the first in the queue, and only then wakes it. Whatever lock guards the thing guards its
// queue too.
#pragma once

#include "proc.h"

// It lives on the kernel stack of the process that waits.
struct waiter {
    struct proc *process;
    struct waiter *next;
    bool served;

    // For a read or a write.
    uintptr_t buffer; // in the process's address space
    int size;
    int count; // bytes moved so far
};

// All zeros is an empty queue.
struct wait_queue {
    struct waiter *first;
};

static inline void waiter_join(struct wait_queue *queue, struct waiter *waiter)
{
    struct waiter **link = &queue->first;
    while (*link != NULL)
        link = &(*link)->next;
    waiter->next = NULL;
    *link = waiter;
}

// Does nothing if the waiter has left already.
static inline void waiter_leave(struct wait_queue *queue, struct waiter *waiter)
{
    struct waiter **link = &queue->first;
    while (*link != NULL && *link != waiter)
        link = &(*link)->next;
    if (*link != NULL)
        *link = waiter->next;
}

// Marks the waiter as served and takes it out of the queue. The caller then wakes it.
static inline void waiter_serve(struct wait_queue *queue, struct waiter *waiter)
{
    waiter_leave(queue, waiter);
    waiter->served = true;
}

// The first waiter that has not been killed, or NULL.
static inline struct waiter *waiter_first_alive(const struct wait_queue *queue)
{
    struct waiter *waiter = queue->first;
    while (waiter != NULL && waiter->process->killed)
        waiter = waiter->next;
    return waiter;
}
