#include "policy.h"
#include "clock.h"
#include "dispatch.h"

// Level 2 is high, 1 is medium and 0 is low. The level -1 stands for everybody.
static struct proc *head, *tail;
static struct proc *last = processes;

void enqueue(struct proc *p)
{
    if (POLICY != POLICY_FRR && !(POLICY == POLICY_3Q && p->level == 1))
        return;
    p->next = NULL;
    if (head == NULL)
        head = p;
    else
        tail->next = p;
    tail = p;
}

static struct proc *dequeue(void)
{
    struct proc *p = head;
    if (p != NULL)
        head = p->next;
    return p;
}

static struct proc *after_last(int level)
{
    struct proc *p = last;
    do {
        if (++p == processes + NPROC)
            p = processes;
        if (p->state == RUNNABLE && (level < 0 || p->level == level))
            return p;
    } while (p != last);
    return NULL;
}

static struct proc *neediest(int level)
{
    struct proc *best = NULL;
    int least = 0;
    for (struct proc *p = processes; p < processes + NPROC; p++) {
        if (p->state != RUNNABLE || (level >= 0 && p->level != level))
            continue;
        int age = ticks - p->ctime;
        int ratio = age == 0 ? 0 : p->rtime * 1000 / age;
        if (best == NULL || ratio < least) {
            best = p;
            least = ratio;
        }
    }
    return best;
}

struct proc *policy_next(void)
{
    struct proc *p;
    if (POLICY == POLICY_RR)
        p = after_last(-1);
    else if (POLICY == POLICY_FRR)
        p = dequeue();
    else if (POLICY == POLICY_GRT)
        p = neediest(-1);
    else if ((p = neediest(2)) == NULL && (p = dequeue()) == NULL)
        p = after_last(0);

    if (p != NULL) {
        p->used = 0;
        last = p;
    }
    return p;
}

bool policy_must_yield(const struct proc *running)
{
    return running->used == QUANTA;
}

int sys_nice(void)
{
    struct proc *p = current_process();
    if (POLICY != POLICY_3Q || p->level == 0)
        return -1;
    p->level--;
    return 0;
}
