#include "times.h"
#include "user.h"

static int or_exit(int result, const char *call)
{
    if (result < 0) {
        printf(2, "%s failed\n", call);
        exit();
    }
    return result;
}

int times_fork(void)
{
    return or_exit(fork(), "fork");
}

struct times times_wait(void)
{
    struct times child;
    child.pid = or_exit(wait2(&child.waiting, &child.running), "wait2");
    return child;
}

void times_print(const struct times *child)
{
    printf(1, "pid %d: waiting %d, running %d, turnaround %d\n", child->pid, child->waiting,
           child->running, child->waiting + child->running);
}
