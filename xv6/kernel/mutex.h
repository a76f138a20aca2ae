// Locks for long work. Waiters sleep, and get the mutex in the order in which they asked for it.
// The holder may sleep too. All zeros is unlocked.
#pragma once

#include "waiter.h"

// Both fields need process_lock.
struct mutex {
    struct proc *holder;
    struct wait_queue waiters;
};

void mutex_lock(struct mutex *mutex);
void mutex_unlock(struct mutex *mutex);
