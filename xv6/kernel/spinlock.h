// Locks for short work. A CPU takes no interrupt while it holds one. All zeros is unlocked.
#pragma once

#include "base.h"

struct spinlock {
    struct cpu *holder;
};

void lock(struct spinlock *spinlock);
void unlock(struct spinlock *spinlock);
