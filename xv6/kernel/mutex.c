// Unlocking makes the first waiter the holder at once, before it has run. If the mutex were merely
// left free, a process that locks it in a loop would take it back every time.
#include "mutex.h"
#include "scheduler.h"

static void await_turn(struct mutex *mutex, struct proc *self)
{
    struct waiter waiter = {.process = self};
    waiter_join(&mutex->waiters, &waiter);
    // solution: begin
    self->awaited_mutex = mutex;
    // solution: end
    while (!waiter.served)
        sleep_on(mutex, &process_lock);
    // solution: begin
    self->awaited_mutex = NULL;
    // solution: end
}

void mutex_lock(struct mutex *mutex)
{
    struct proc *self = current_process();
    lock(&process_lock);
    if (mutex->holder == NULL)
        mutex->holder = self;
    else
        await_turn(mutex, self);
    unlock(&process_lock);
}

void mutex_unlock(struct mutex *mutex)
{
    lock(&process_lock);
    struct waiter *next = mutex->waiters.first;
    mutex->holder = NULL;
    if (next != NULL) {
        mutex->holder = next->process;
        waiter_serve(&mutex->waiters, next);
        if (next->process->state == SLEEPING)
            wake(next->process);
    }
    unlock(&process_lock);
}
