// The Makefile turns SCHEDFLAG=3Q into -DSCHED_3Q, because 3Q alone is no identifier.
#include "policy.h"

#if defined(SCHED_RR)
#define POLICY round_robin
#elif defined(SCHED_FRR)
#define POLICY fifo_round_robin
#elif defined(SCHED_GRT)
#define POLICY guaranteed
#elif defined(SCHED_3Q)
#define POLICY three_queues
#else
#error "SCHEDFLAG must be RR, FRR, GRT or 3Q"
#endif

struct proc *policy_next(void)
{
    struct proc *chosen = POLICY.next(EVERYONE);
    if (chosen != NULL && chosen->state == SLEEPING)
        return chosen->awaited_mutex->holder; // see effective_state
    return chosen;
}

bool policy_must_yield(const struct proc *running)
{
    return POLICY.must_yield(running, EVERYONE);
}
