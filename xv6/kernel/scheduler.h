// Gives CPUs to processes and takes them back. Which process, and when, is up to policy.h.
#pragma once

#include "proc.h"

// Each CPU ends up here.
_Noreturn void scheduler_run(void);

// Called on each tick by each CPU that is running a process, which may lose the CPU.
void scheduler_preempt(void);

// Gives up the CPU, and returns when the process is next chosen. Set its state first.
// Needs process_lock, and no other.
void scheduler_leave(void);

// The only way to become RUNNABLE. Needs process_lock.
void make_runnable(struct proc *process);

// Sleeps until woken, with the lock released meanwhile so that no wake-up is missed.
// Other things may wake it too, so call it in a loop that tests what is awaited.
void sleep_on(const volatile void *channel, struct spinlock *held);

// The same, but a killed process does not sleep. A caller's own test of `killed` is not enough
// unless it holds process_lock: another CPU could kill it between the test and the sleep.
void sleep_unless_killed(const volatile void *channel, struct spinlock *held);

// Ends one process's sleep. Needs process_lock.
void wake(struct proc *sleeper);

// Wakes everything that sleeps on the channel.
void wake_all(const volatile void *channel);
