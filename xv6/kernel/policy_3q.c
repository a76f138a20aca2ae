// 3Q: a queue for each priority, with a policy of its own. Only the highest busy queue is served.
#include "policy.h"

static const struct policy *const queues[] = {
    [HIGH] = &guaranteed,
    [MEDIUM] = &fifo_round_robin,
    [LOW] = &round_robin,
};

// A process that is running counts too: it keeps lower queues off the other CPUs.
static enum priority highest_busy_queue(void)
{
    enum priority highest = LOW;
    FOR_EACH_PROCESS (process) {
        enum process_state state = effective_state(process);
        bool busy = state == RUNNABLE || state == RUNNING;
        if (busy && process->priority < highest)
            highest = process->priority;
    }
    return highest;
}

static struct proc *next_of_highest(int queue)
{
    queue = highest_busy_queue();
    return queues[queue]->next(queue);
}

static bool must_yield(const struct proc *running, int queue)
{
    queue = running->priority;
    return highest_busy_queue() < running->priority || queues[queue]->must_yield(running, queue);
}

const struct policy three_queues = {next_of_highest, must_yield};
