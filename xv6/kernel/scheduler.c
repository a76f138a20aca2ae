// Each CPU runs scheduler_run on a stack of its own. It switches to a process, and the process
// switches back when it sleeps, exits or is preempted. Processes never switch to each other.
//
// process_lock is held across every switch: one side takes it and the other releases it. Otherwise
// another CPU could see a process as RUNNABLE, and run it, while this CPU was still on its stack.
#include "scheduler.h"
#include "cpu.h"
#include "host.h"
#include "policy.h"
#include "print.h"
#include "trace.h"

struct cpu cpus[NCPU];
int cpu_count = 1;

// Runs the process until it gives up the CPU.
static void dispatch(struct cpu *cpu, struct proc *process)
{
    process->state = RUNNING;
    // solution: begin
    process->turn_ticks = 0;
    // solution: end
    trace(TRACE_DISPATCH, process, 0);

    cpu->running = process;
    cpu_set_trap_stack(process->frame + 1);
    space_activate(&process->space);
    fpu_restore(&process->fpu);

    context_switch(&cpu->scheduler_context, process->context);

    fpu_save(&process->fpu);
    space_activate(NULL);
    cpu->running = NULL;
    cpu->had_interrupts = false;
}

// Interrupts stay off here, except while halted, so that none is missed on the way to a halt.
void scheduler_run(void)
{
    struct cpu *cpu = this_cpu();
    for (;;) {
        lock(&process_lock);
        cpu->idle = false;
        struct proc *next;
        while ((next = policy_next()) != NULL)
            dispatch(cpu, next);
        cpu->idle = true;
        unlock(&process_lock);

        if (!host_on_idle())
            halt_until_interrupt();
    }
}

void scheduler_leave(void)
{
    struct cpu *cpu = this_cpu();
    if (cpu->locks_held != 1 || process_lock.holder != cpu)
        panic("a process must hold process_lock, and no other, to give up its CPU");

    // This belongs to the process, which may come back on another CPU.
    bool had_interrupts = cpu->had_interrupts;
    context_switch(&cpu->running->context, cpu->scheduler_context);
    this_cpu()->had_interrupts = had_interrupts;
}

void scheduler_preempt(void)
{
    struct proc *self = current_process();
    lock(&process_lock);
    if (policy_must_yield(self)) {
        trace(TRACE_PREEMPT, self, 0);
        make_runnable(self);
        scheduler_leave();
    } else {
        trace(TRACE_KEEP, self, 0);
    }
    unlock(&process_lock);
}

void make_runnable(struct proc *process)
{
    process->state = RUNNABLE;
    // solution: begin
    static uint64_t arrivals;
    process->arrival = ++arrivals;
    // solution: end

    for (struct cpu *cpu = cpus; cpu < cpus + cpu_count; cpu++) {
        if (cpu->idle && cpu != this_cpu()) {
            cpu->idle = false;
            cpu_wake(cpu->index);
            break;
        }
    }
}

static void sleep(const volatile void *channel, struct spinlock *held, bool even_if_killed)
{
    struct proc *self = current_process();
    if (held != &process_lock) {
        lock(&process_lock);
        unlock(held);
    }

    if (even_if_killed || !self->killed) {
        self->channel = channel;
        self->state = SLEEPING;
        trace(TRACE_SLEEP, self, 0);
        scheduler_leave();
    }

    if (held != &process_lock) {
        unlock(&process_lock);
        lock(held);
    }
}

void sleep_on(const volatile void *channel, struct spinlock *held)
{
    sleep(channel, held, true);
}

void sleep_unless_killed(const volatile void *channel, struct spinlock *held)
{
    sleep(channel, held, false);
}

void wake(struct proc *sleeper)
{
    trace(TRACE_WAKE, sleeper, 0);
    make_runnable(sleeper);
}

void wake_all(const volatile void *channel)
{
    lock(&process_lock);
    FOR_EACH_PROCESS (process) {
        if (process->state == SLEEPING && process->channel == channel)
            wake(process);
    }
    unlock(&process_lock);
}
