// Only the first CPU has a timer. It counts each tick and then passes it on to the other CPUs, so
// all of them agree about which tick it is.
#include "clock.h"
#include "arch.h"
#include "host.h"
#include "proc.h"
#include "scheduler.h"

enum {
    TICK_NANOSECONDS = 10 * 1000 * 1000
};

volatile uint32_t ticks;

void clock_start(void)
{
    // Only a timer that runs once can be paused part of the way through a tick.
    timer_start(TICK_NANOSECONDS, !host_in_lockstep());
}

static bool is_due(const struct proc *sleeper)
{
    return (int32_t)(ticks - sleeper->wake_tick) >= 0;
}

void clock_tick(void)
{
    if (host_in_lockstep())
        clock_start();

    lock(&process_lock);
    ticks++;
    FOR_EACH_PROCESS (process) {
        // solution: begin
        if (process->state == RUNNING) {
            process->rtime++;
            process->turn_ticks++;
        }
        // solution: end
        if (process->state == SLEEPING && process->channel == &ticks && is_due(process))
            wake(process);
    }
    unlock(&process_lock);

    cpu_tick_others();
    host_on_tick();
}

bool clock_sleep(uint32_t duration)
{
    struct proc *self = current_process();
    lock(&process_lock);
    self->wake_tick = ticks + duration;
    while (!is_due(self) && !self->killed)
        sleep_on(&ticks, &process_lock);
    unlock(&process_lock);
    return !self->killed;
}
