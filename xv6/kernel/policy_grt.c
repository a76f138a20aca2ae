// GRT: whoever has had the smallest share of its life on a CPU, rtime / (now - ctime), runs.
#include "clock.h"
#include "policy.h"

// A process of age zero has not been found running yet, so its ratio comes out as 0 / 1.
static uint32_t age(const struct proc *process)
{
    return ticks == process->ctime ? 1 : ticks - process->ctime;
}

// a / b < c / d exactly when a * d < c * b, and that needs no division.
static bool has_lower_ratio(const struct proc *one, const struct proc *other)
{
    return (uint64_t)one->rtime * age(other) < (uint64_t)other->rtime * age(one);
}

static bool competes_in(const struct proc *process, int queue)
{
    return queue == EVERYONE ? effective_state(process) == RUNNABLE : waits_in(process, queue);
}

static struct proc *lowest_ratio(int queue)
{
    struct proc *lowest = NULL;
    FOR_EACH_PROCESS (process) {
        if (competes_in(process, queue) && (lowest == NULL || has_lower_ratio(process, lowest)))
            lowest = process;
    }
    return lowest;
}

static bool is_overtaken(const struct proc *running, int queue)
{
    const struct proc *rival = lowest_ratio(queue);
    return rival != NULL && has_lower_ratio(rival, running);
}

const struct policy guaranteed = {lowest_ratio, is_overtaken};
