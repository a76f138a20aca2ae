#include "mutex.h"
#include "scheduler.h"

void mutex_lock(struct mutex *mutex)
{
    lock(&mutex->guard);
    while (mutex->taken) {
        mutex->waiters++;
        sleep_on(mutex, &mutex->guard);
        mutex->waiters--;
    }
    mutex->taken = true;
    unlock(&mutex->guard);
}

void mutex_unlock(struct mutex *mutex)
{
    lock(&mutex->guard);
    mutex->taken = false;
    if (mutex->waiters > 0)
        wake_all(mutex);
    unlock(&mutex->guard);
}
