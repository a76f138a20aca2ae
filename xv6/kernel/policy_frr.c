// FRR: turns of QUANTA ticks, in order of arrival.
//
// There is no list to keep in step with the table. make_runnable gives each arrival the next
// sequence number, and the lowest is the front of the queue. The tick of arrival would not do,
// because many processes can arrive in one tick.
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
