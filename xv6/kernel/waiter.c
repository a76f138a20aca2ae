#include "waiter.h"

void waiter_join(struct wait_queue *queue, struct waiter *waiter)
{
    struct waiter **link = &queue->first;
    while (*link != NULL)
        link = &(*link)->next;
    waiter->next = NULL;
    *link = waiter;
}

void waiter_leave(struct wait_queue *queue, struct waiter *waiter)
{
    struct waiter **link = &queue->first;
    while (*link != NULL && *link != waiter)
        link = &(*link)->next;
    if (*link != NULL)
        *link = waiter->next;
}

void waiter_serve(struct wait_queue *queue, struct waiter *waiter)
{
    waiter_leave(queue, waiter);
    waiter->served = true;
}

struct waiter *waiter_first_alive(const struct wait_queue *queue)
{
    struct waiter *waiter = queue->first;
    while (waiter != NULL && waiter->process->killed)
        waiter = waiter->next;
    return waiter;
}
