// A CPU turns interrupts off before it takes a lock, because a handler that wanted the same lock
// would spin for ever. Locks nest, so they come back on only when the last is released, and only if
// they were on before the first.
//
// Waiters do not queue, as they do for a mutex. QEMU's CPUs are threads of the host, and a ticket
// lock would stop them all whenever the next in line was a thread that the host was not running.
#include "spinlock.h"
#include "cpu.h"
#include "print.h"

void lock(struct spinlock *spinlock)
{
    bool had_interrupts = interrupts_off();
    struct cpu *cpu = this_cpu();
    if (cpu->locks_held++ == 0)
        cpu->had_interrupts = had_interrupts;

    struct cpu *holder;
    while ((holder = __sync_val_compare_and_swap(&spinlock->holder, NULL, cpu)) != NULL) {
        if (holder == cpu)
            panic("a CPU asked for a lock that it already holds");
        spin_hint();
    }
}

void unlock(struct spinlock *spinlock)
{
    struct cpu *cpu = this_cpu();
    if (spinlock->holder != cpu)
        panic("a CPU released a lock that it does not hold");

    __atomic_store_n(&spinlock->holder, NULL, __ATOMIC_RELEASE);
    if (--cpu->locks_held == 0 && cpu->had_interrupts)
        interrupts_on();
}
