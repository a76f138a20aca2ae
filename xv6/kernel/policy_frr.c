// FRR: turns of QUANTA ticks, in order of arrival.
//
// There is no list to keep in step with the table. make_runnable hands out numbered tickets, and
// the lowest ticket is the front of the queue. Ticks would not do: many can arrive in one.
#include "policy.h"

static struct proc *first_to_arrive(int queue)
{
    struct proc *first = NULL;
    FOR_EACH_PROCESS (process) {
        if (waits_in(process, queue) && (first == NULL || process->arrival < first->arrival))
            first = process;
    }
    return first;
}

const struct policy fifo_round_robin = {first_to_arrive, turn_is_over};
