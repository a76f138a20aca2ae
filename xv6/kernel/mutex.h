// Locks for long work. Those who wait sleep, and the holder may too. All zeros is unlocked.
#pragma once

#include "spinlock.h"

struct mutex {
    struct spinlock guard;
    bool taken;
    int waiters;
};

void mutex_lock(struct mutex *mutex);
void mutex_unlock(struct mutex *mutex);
